package org.pdae.analyzers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.pdae.analyzers.conditions.ConditionCheck;
import org.pdae.analyzers.frozen.GridState;
import org.pdae.analyzers.frozen.HeldScalars;
import org.pdae.analyzers.frozen.Implied;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.analyzers.growth.BackwardZone;
import org.pdae.analyzers.index.CoupledIndex;
import org.pdae.analyzers.index.Coupling;
import org.pdae.analyzers.index.IndexSearch;
import org.pdae.analyzers.index.Regularity;
import org.pdae.analyzers.order.MethodFit;
import org.pdae.analyzers.start.Consistency;
import org.pdae.analyzers.start.Corners;
import org.pdae.analyzers.start.CoupledStart;
import org.pdae.api.InputException;
import org.pdae.api.Setting;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Scalar;
import org.pdae.api.internal.phases.Start;
import org.pdae.api.internal.phases.Starter;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.api.space.Differences;
import org.pdae.api.time.Method;

/**
 * The starting phase for fields that are tied to scalars, or to themselves at other places. Ranks and a projection treat the whole.
 * The checks that need modes see the fields, with the scalars held at their initial values.
 */
record CoupledStarting(Setting settings, DiscreteSystem system, Differences scheme, Starter.Context context) {
    Starter.Examination examine(Method method) {
        Model model = system.model();
        HeldScalars given = HeldScalars.asGiven(model);
        Subject first = subject(given);
        Aside aside = new Aside(context, given);
        List<InputException> objections = new ArrayList<>();
        Optional<Coupling> coupling = attempt(
                () -> CoupledIndex.of(first, model, aside, small -> CoupledStart.forRanks(first, small, aside)),
                objections);
        Optional<Consistency.Completed> start =
                coupling.flatMap(found -> attempt(() -> start(found).find(system, context::warn), objections));
        HeldScalars held = start.map(found -> heldAt(found.values())).orElse(given);
        Subject subject = subject(held);
        // A missing condition may be what the other objections come from.
        Map<Side, List<String>> needed = conditions(held);
        objections.forEach(context::object);
        coupling.ifPresent(found -> new MethodFit(method, found.index().typed(), context::method)
                .check(settings.get("integrator"), system, context));
        start.ifPresent(any -> Corners.check(subject(held, withGivenScalars()), context::warn));
        Regularity alone = alone(subject, held);
        Optional<BackwardZone> backward = start.filter(any -> alone.structure().isPresent())
                .flatMap(found -> BackwardZone.find(
                        subject.problem(),
                        subject.wording(),
                        new GridState(subject.grid(), subject.problem().unknowns(), found.values())));
        Consistency consistency = start.map(Consistency.class::cast)
                .orElse(coupling.isPresent() ? new Consistency.Impossible() : new Consistency.Unchecked());
        return new Starter.Examination(
                start.map(found -> new Start(coupling.orElseThrow().index(), found.values())),
                subject.problem(),
                new Findings(subject, needed, new Regularity.Coupled(coupling, alone), consistency, backward));
    }

    CoupledStart start(Coupling coupling) {
        HeldScalars given = HeldScalars.asGiven(system.model());
        Subject subject = subject(given);
        return new CoupledStart(subject, coupling, () -> alone(subject, given).structure(), new Aside(context, given));
    }

    private static <T> Optional<T> attempt(Supplier<T> search, List<InputException> objections) {
        try {
            return Optional.of(search.get());
        } catch (InputException refusal) {
            objections.add(refusal);
            return Optional.empty();
        }
    }

    /** The fields without the conditions that hold a derived scalar, which no initial value can miss. */
    private Problem withGivenScalars() {
        Problem fields = system.model().fields();
        Set<String> given =
                system.model().scalars().map(box -> box.initial().keySet()).orElse(Set.of());
        return Problems.with(
                fields,
                fields.equations(),
                fields.conditions().stream()
                        .filter(c ->
                                Scalar.in(c.residual()).stream().allMatch(scalar -> given.contains(scalar.toString())))
                        .toList());
    }

    private Subject subject(HeldScalars held) {
        return subject(held, system.model().fields());
    }

    private Subject subject(HeldScalars held, Problem fields) {
        return new Subject(
                Problems.mapResiduals(Implied.in(fields), held::in),
                system.layout().block(0).mesh(),
                scheme,
                settings,
                system.model().wording());
    }

    private Regularity alone(Subject subject, HeldScalars held) {
        try {
            return IndexSearch.run(subject, new Aside(context, held));
        } catch (InputException notFinite) {
            return new Regularity.Singular();
        }
    }

    /** The rates are those of a short step of backward Euler, as far as the fields hold any. */
    private HeldScalars heldAt(double[] values) {
        Model model = system.model();
        boolean rates = model.fields().residuals().stream()
                .flatMap(e -> Scalar.in(e).stream())
                .anyMatch(own -> own.t() > 0);
        Optional<double[]> rate = rates ? context.rates(system, values) : Optional.empty();
        Map<Scalar, Double> held = new HashMap<>();
        for (Block block : system.layout().blocks()) {
            if (block.isScalar()) {
                held.put(Scalar.of(block.name()), values[block.offset()]);
                rate.ifPresent(all -> held.put(new Scalar(block.name(), 1), all[block.offset()]));
            }
        }
        return new HeldScalars(model, held);
    }

    /** A speed that starts from 0 may go either way, and so may that of a wall against what it carries along. */
    private Map<Side, List<String>> conditions(HeldScalars held) {
        List<InputException> objections = new ArrayList<>();
        Map<Side, List<String>> needed = ConditionCheck.run(subject(held.nudged(1)), objections::add);
        if (!objections.isEmpty()) {
            ConditionCheck.run(subject(held.nudged(-1)), objections::add);
        }
        if (objections.size() == 2) {
            context.object(objections.get(0));
        }
        return needed;
    }
}
