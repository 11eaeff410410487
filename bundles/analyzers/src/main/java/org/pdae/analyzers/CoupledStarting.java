package org.pdae.analyzers;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pdae.analyzers.conditions.ConditionCheck;
import org.pdae.analyzers.frozen.GridState;
import org.pdae.analyzers.frozen.HeldUnknowns;
import org.pdae.analyzers.frozen.Soils;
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
import org.pdae.analyzers.start.RestGuess;
import org.pdae.api.InputException;
import org.pdae.api.Setting;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.phases.Refusals;
import org.pdae.api.internal.phases.Start;
import org.pdae.api.internal.phases.Starter;
import org.pdae.api.model.Problem;
import org.pdae.api.space.Differences;
import org.pdae.api.time.Method;

/**
 * The starting phase for fields that are tied to scalars, to other regions, or to themselves at other places. Ranks and a
 * projection treat the whole. The checks that need modes see one box at a time, with all else held at its initial values.
 */
record CoupledStarting(Setting settings, DiscreteSystem system, Differences scheme, Starter.Context context) {

    Starter.Examination examine(Method method) {
        Model model = system.model();
        HeldUnknowns given = HeldUnknowns.asGiven(model);
        List<Subject> first = subjects(given);
        Aside aside = new Aside(context, given);
        List<InputException> objections = new ArrayList<>();
        Optional<Coupling> coupling = attempt(
                () -> CoupledIndex.of(first, model, aside, small -> CoupledStart.forRanks(first, small, aside)),
                objections);
        boolean steady = model.wording().steady();
        Optional<Consistency> completed = coupling.flatMap(found -> steady
                ? Optional.of(guess(start(found, first, given), first, aside))
                : attempt(() -> start(found, first, given).find(system, context::warn), objections));
        Optional<double[]> start = completed.flatMap(Consistency::start);
        HeldUnknowns held = start.map(this::heldAt).orElse(given);
        List<Subject> subjects = subjects(held);
        // A missing condition may be what the other objections come from.
        Map<String, List<String>> needed = conditions(held);
        objections.forEach(context::object);
        coupling.ifPresent(found -> new MethodFit(method, found.index().typed(), context::method)
                .check(settings.get("integrator"), system, context));
        start.filter(any -> !steady)
                .ifPresent(any -> model.shown()
                        .forEach(box -> Corners.check(subject(held, withGivenScalars(box)), context::warn)));
        Regularity alone = alone(subjects, held);
        Optional<BackwardZone> backward = start.filter(
                        any -> model.regions().divide() || alone.structure().isPresent())
                .flatMap(found -> subjects.stream()
                        .flatMap(subject -> BackwardZone.find(
                                subject.problem(),
                                subject.wording(),
                                new GridState(
                                        subject.grid(),
                                        system.layout().atNodes(),
                                        system.layout().atNodes(found)))
                                .stream())
                        .findFirst());
        Consistency consistency =
                completed.orElse(coupling.isPresent() ? new Consistency.Impossible() : new Consistency.Unchecked());
        return new Starter.Examination(
                start.map(found -> new Start(coupling.orElseThrow().index(), found)),
                subjects.stream().map(Subject::problem).toList(),
                new Findings(subjects, needed, new Regularity.Coupled(coupling, alone), consistency, backward));
    }

    private Consistency guess(CoupledStart start, List<Subject> subjects, Aside aside) {
        try {
            return start.find(system, aside::warn);
        } catch (InputException incomplete) {
            return RestGuess.of(subjects, system, aside);
        }
    }

    /** The values on its grid, from the findings on another. */
    double[] again(Coupling coupling) {
        HeldUnknowns given = HeldUnknowns.asGiven(system.model());
        return start(coupling, subjects(given), given).again(system);
    }

    private CoupledStart start(Coupling coupling, List<Subject> subjects, HeldUnknowns given) {
        return new CoupledStart(
                subjects, coupling, () -> alone(subjects, given).structure(), new Aside(context, given));
    }

    private static <T> Optional<T> attempt(Supplier<T> search, List<InputException> objections) {
        try {
            return Optional.of(search.get());
        } catch (InputException refusal) {
            objections.add(refusal);
            return Optional.empty();
        }
    }

    /** A box without the conditions that hold a derived scalar or another region, which no initial value can miss. */
    private Problem withGivenScalars(Problem box) {
        Set<String> given =
                system.model().scalars().map(own -> own.initial().keySet()).orElse(Set.of());
        return Problems.with(
                box,
                box.equations(),
                box.conditions().stream()
                        .filter(c ->
                                Foreign.in(c.residual()).stream().allMatch(scalar -> given.contains(scalar.toString())))
                        .toList());
    }

    private List<Subject> subjects(HeldUnknowns held) {
        return system.model().shown().stream().map(box -> subject(held, box)).toList();
    }

    private Subject subject(HeldUnknowns held, Problem box) {
        return new Subject(
                Problems.mapResiduals(Soils.completed(system.model(), box), held::in),
                system.layout().block(box.unknowns().get(0)).mesh(),
                scheme,
                settings,
                system.model());
    }

    /** That of the fields without the scalars. A region by itself tells nothing. */
    private Regularity alone(List<Subject> subjects, HeldUnknowns held) {
        try {
            return system.model().regions().divide()
                    ? new Regularity.Singular()
                    : IndexSearch.run(subjects.get(0), new Aside(context, held));
        } catch (InputException notFinite) {
            return new Regularity.Singular();
        }
    }

    /** The rates are those of a short step of backward Euler, as far as the fields hold any. */
    private HeldUnknowns heldAt(double[] values) {
        boolean rates = system.model().shown().stream()
                .flatMap(box -> box.residuals().stream())
                .flatMap(e -> Foreign.in(e).stream())
                .anyMatch(own -> own.t() > 0);
        return HeldUnknowns.atMeans(system, values, rates ? context.rates(system, values) : Optional.empty());
    }

    /** A speed that starts from 0 may go either way, and so may that of a wall against what it carries along. */
    private Map<String, List<String>> conditions(HeldUnknowns held) {
        Map<String, List<String>> needed = new LinkedHashMap<>();
        Refusals refusals = new Refusals();
        for (Problem box : system.model().shown()) {
            List<InputException> objections = new ArrayList<>();
            ConditionCheck.run(subject(held.nudged(1), box), objections::add)
                    .forEach((side, own) -> needed.merge(
                            side,
                            own,
                            (first, second) -> Stream.concat(first.stream(), second.stream())
                                    .toList()));
            if (!objections.isEmpty()) {
                ConditionCheck.run(subject(held.nudged(-1), box), objections::add);
            }
            if (objections.size() == 2) {
                refusals.add(objections.get(0));
            }
        }
        try {
            refusals.throwAny();
        } catch (InputException all) {
            context.object(all);
        }
        return needed;
    }
}
