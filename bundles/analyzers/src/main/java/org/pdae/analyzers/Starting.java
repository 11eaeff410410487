package org.pdae.analyzers;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.pdae.analyzers.conditions.ConditionCheck;
import org.pdae.analyzers.frozen.GridState;
import org.pdae.analyzers.frozen.HeldUnknowns;
import org.pdae.analyzers.frozen.Soils;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.analyzers.growth.BackwardZone;
import org.pdae.analyzers.index.IndexSearch;
import org.pdae.analyzers.index.Regularity;
import org.pdae.analyzers.index.Structure;
import org.pdae.analyzers.index.Switched;
import org.pdae.analyzers.order.MethodFit;
import org.pdae.analyzers.start.Consistency;
import org.pdae.analyzers.start.ConsistentStart;
import org.pdae.analyzers.start.Misfits;
import org.pdae.analyzers.start.RestGuess;
import org.pdae.api.Setting;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.phases.Start;
import org.pdae.api.internal.phases.Starter;
import org.pdae.api.space.Differences;
import org.pdae.api.system.SemiDiscreteSystem;
import org.pdae.api.time.Method;

/** The checks and searches before the first step, each called by name with what it needs from the earlier ones. */
@Component
public final class Starting implements Starter {
    @Override
    public Examination examine(
            Setting settings, DiscreteSystem system, Differences scheme, Method method, Context context) {
        Model model = system.model();
        model.shown().stream()
                .filter(box -> !model.wording().steady())
                .flatMap(box -> Soils.unloaded(model, box).stream())
                .forEach(pressure -> context.warn(Misfits.assumed(pressure)));
        if (model.isCoupled()) {
            return new CoupledStarting(settings, system, scheme, context).examine(method);
        }
        SemiDiscreteSystem box = system.box().orElseThrow();
        Subject subject = new Subject(
                Soils.completed(system.model(), box.problem()), box.grid(), scheme, settings, system.model());
        Map<String, List<String>> needed = ConditionCheck.run(subject, context::object);
        Regularity regularity = IndexSearch.run(subject, context);
        Consistency consistency = system.model().wording().steady()
                ? guess(subject, regularity, system, context)
                : ConsistentStart.find(subject, regularity.structure(), box, context);
        Optional<Structure> structure = regularity
                .structure()
                .map(found -> consistency
                        .start()
                        .map(values -> Switched.after(found, system, values, context.interventions()))
                        .orElse(found));
        structure.ifPresent(found -> new MethodFit(method, found.typedIndex(), context::method)
                .check(settings.get("integrator"), system, context));
        Optional<BackwardZone> backward = structure.flatMap(found -> BackwardZone.find(
                box.problem(),
                subject.wording(),
                new GridState(
                        box.grid(),
                        box.problem().unknowns(),
                        consistency.start().orElse(new double[0]))));
        return new Examination(
                structure.flatMap(found -> consistency.start().map(values -> new Start(found.forSteps(), values))),
                List.of(box.problem()),
                new Findings(
                        List.of(subject),
                        needed,
                        structure.map(Regularity.class::cast).orElse(regularity),
                        consistency,
                        backward));
    }

    @Override
    public double[] startAgain(Record findings, DiscreteSystem system, Context context) {
        Findings found = (Findings) findings;
        if (found.consistency() instanceof Consistency.Guessed) {
            return RestGuess.of(found.subjects(), system, context).values();
        }
        if (found.regularity() instanceof Regularity.Coupled coupled) {
            return new CoupledStarting(
                            found.subject().settings(), system, found.subject().scheme(), context)
                    .again(coupled.whole().orElseThrow());
        }
        return ConsistentStart.again(
                found.regularity().structure().orElseThrow(), found.consistency(), system, context);
    }

    /** Consistent values are the better guess. Whatever is amiss with them does not outlast the search. */
    private static Consistency guess(Subject subject, Regularity regularity, DiscreteSystem system, Context context) {
        Consistency completed = ConsistentStart.find(
                subject,
                regularity.structure(),
                system.box().orElseThrow(),
                new Aside(context, HeldUnknowns.asGiven(system.model())));
        return completed instanceof Consistency.Impossible
                ? RestGuess.of(List.of(subject), system, context)
                : completed;
    }
}
