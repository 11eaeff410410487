package org.pdae.analyzers.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.analyzers.index.Structure;
import org.pdae.api.ComputationException;
import org.pdae.api.InputException;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.phases.Starter;
import org.pdae.api.model.Problem;
import org.pdae.api.system.SemiDiscreteSystem;

/** Derives the initial values that are left out, repairs the given ones, and says what it had to change. */
public final class ConsistentStart {
    /** A smaller change of a scalar may come from the search itself. */
    private static final double CONTRADICTION = 1e-6;

    private ConsistentStart() {}

    /** Objects if there are no consistent values. */
    public static Consistency find(
            Subject subject, Optional<Structure> structure, SemiDiscreteSystem system, Starter.Context context) {
        if (subject.problem().manufactured()) {
            return new Consistency.Exact(new GivenValues(subject, subject.grid(), context.stored()).values);
        }
        try {
            return structure.map(found -> complete(found, system, context)).orElseGet(Consistency.Unchecked::new);
        } catch (InputException refusal) {
            context.object(refusal);
            return new Consistency.Impossible();
        }
    }

    private static Consistency complete(Structure structure, SemiDiscreteSystem system, Starter.Context context) {
        Subject subject = structure.subject();
        Problem problem = subject.problem();
        GivenValues given = new GivenValues(subject, subject.grid(), context.stored());
        double[] values = given.values;
        ConsistencyProblem constraints = new ConsistencyProblem(structure);

        List<String> derived = new ArrayList<>(problem.unknowns());
        derived.removeAll(system.problem().initial().keySet());
        Map<String, Double> moved = new LinkedHashMap<>();
        double[] solved = values;
        MixedStart own = new MixedStart(structure, DiscreteSystem.behind(system), context);
        Optional<double[]> mixed = own.from(given);
        if (mixed.isPresent()) {
            Map<String, Double> loaded = own.changes(values, mixed.get());
            loaded.forEach((pressure, change) -> context.warn(Misfits.changed(pressure, change) + Misfits.LOADED));
            return new Consistency.Completed(mixed.get(), derived, List.copyOf(loaded.keySet()));
        }
        // To adopt their jump and not that of the given ones would count it twice. The first step takes both.
        for (String unknown : constraints.assumed()) {
            context.warn(Misfits.assumed(unknown));
            derived.remove(unknown);
        }
        Corners.check(subject, context::warn);
        if (structure.index() > 0) {
            InitialValues initial = new InitialValues(structure, constraints.build(), subject.grid(), context);
            double[] kept = initial.solve(given);
            solved = shared(structure, given.values, kept, system, context);
            boolean isShared = !Arrays.equals(kept, solved);
            if (isShared) {
                for (int j = 0; j < values.length; j++) {
                    if (Math.abs(solved[j] - values[j]) > CONTRADICTION * Math.abs(values[j])) {
                        moved.put(problem.unknowns().get(j), Math.abs(solved[j] - values[j]));
                    }
                }
            } else {
                moved.putAll(initial.moved(
                        given, solved, constraints.accuracy(!context.stored().isEmpty())));
                moved.keySet().removeIf(unknown -> !constraints.mayChange(unknown));
            }
            moved.keySet().removeAll(derived);
            moved.forEach((unknown, change) -> context.warn(Misfits.changed(unknown, change)
                    + (isShared
                            ? Misfits.CONSERVED
                            : constraints.needs(unknown)
                                    ? "; what is differentiated in time was kept"
                                    : Misfits.DERIVABLE)));
        }
        Consistency.Completed done = new Consistency.Completed(values, derived, List.copyOf(moved.keySet()));
        adopt(solved, values, done, subject, system);
        return done;
    }

    /**
     * Where scalars that are all differentiated contradict a constraint, none has more right to its value than another. They then
     * share the jump, as two capacitors do their charge.
     */
    private static double[] shared(
            Structure structure, double[] given, double[] solved, SemiDiscreteSystem system, Starter.Context context) {
        if (system.grid().dimensions() > 0) {
            return solved;
        }
        List<String> unknowns = system.problem().unknowns();
        double[] wanted = solved.clone();
        for (int j = 0; j < wanted.length; j++) {
            String name = unknowns.get(j);
            if (structure.subject().isDifferentiated(name)
                    && system.problem().initial().containsKey(name)
                    && Math.abs(solved[j] - given[j]) > CONTRADICTION * Math.abs(solved[j])) {
                wanted[j] = given[j];
            }
        }
        try {
            return Arrays.equals(wanted, solved)
                    ? solved
                    : context.project(DiscreteSystem.behind(system), structure.forSteps(), wanted);
        } catch (ComputationException tooFar) {
            return solved;
        }
    }

    /** The values on another grid, found as those of the run were. */
    public static double[] again(
            Structure structure, Consistency first, DiscreteSystem whole, Starter.Context context) {
        SemiDiscreteSystem system = whole.box().orElseThrow();
        GivenValues given = whole instanceof AdaptiveSystem
                ? new GivenValues(structure.subject(), whole)
                : new GivenValues(structure.subject(), system.grid(), context.stored());
        Optional<double[]> mixed = first instanceof Consistency.Completed
                ? new MixedStart(structure, whole, context).from(given)
                : Optional.empty();
        if (mixed.isPresent()) {
            return mixed.get();
        }
        if (first instanceof Consistency.Completed done) {
            double[] solved = structure.index() > 0
                    ? shared(
                            structure,
                            given.values,
                            new InitialValues(
                                            structure,
                                            new ConsistencyProblem(structure).build(),
                                            system.grid(),
                                            context)
                                    .solve(given),
                            system,
                            context)
                    : given.values;
            adopt(solved, given.values, done, structure.subject(), system);
        }
        return given.values;
    }

    /** Puts solved values in the place of given ones. Approximate ones replace only what was moved, or is neither given nor implied. */
    private static void adopt(
            double[] solved, double[] values, Consistency.Completed done, Subject subject, SemiDiscreteSystem system) {
        boolean mixed = ConsistencyProblem.isMixed(subject);
        for (Block block : Layout.of(system.problem().unknowns(), system.grid()).blocks()) {
            boolean open = done.derived().contains(block.name())
                    && !subject.problem().initial().containsKey(block.name());
            if (!mixed || open || done.moved().contains(block.name())) {
                block.copy(solved, values);
            }
        }
        // The stand-in step would leave a helper beside its relation, and if it is differentiated in time, that jump is
        // an impulse.
        DiscreteSystem whole = DiscreteSystem.behind(system);
        subject.wording().helpers().forEach((helper, relation) -> {
            if (mixed && subject.isDifferentiated(helper)) {
                Block block = whole.layout().block(helper);
                System.arraycopy(
                        whole.profile(0, relation).at(system.problem().start(), values),
                        0,
                        values,
                        block.offset(),
                        block.size());
            }
        });
        // Where boundary values are differentiated in time, their jump to the conditions belongs to the first step.
        if (!mixed) {
            system.completeBoundary(system.problem().start(), values);
        }
    }
}
