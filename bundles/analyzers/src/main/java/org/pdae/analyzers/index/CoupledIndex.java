package org.pdae.analyzers.index;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.analyzers.frozen.Implied;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.api.InputException;
import org.pdae.api.Origin;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.model.Lumps;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.internal.model.Scalar;
import org.pdae.api.internal.phases.Index;
import org.pdae.api.internal.phases.Starter;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;

/** Finds whether a model with scalars or reductions has a unique solution, and its time index, by ranks on small grids. */
public final class CoupledIndex {
    /** By the number of directions, the points in each. A second grid confirms a high index, and shares no node with the first. */
    private static final int[][] POINTS = {{6, 11}, {3, 4}, {2, 3}};

    /** Ranks take the cube of the number of values. With more than the first figure a grid gets fewer points, and the second is the limit. */
    private static final int FEW_VALUES = 400;

    private static final int MOST_VALUES = 1500;

    private final Subject subject;
    private final Model model;
    private final Starter.Context context;
    private final Function<DiscreteSystem, List<double[]>> states;

    private CoupledIndex(
            Subject subject, Model model, Starter.Context context, Function<DiscreteSystem, List<double[]>> states) {
        this.subject = subject;
        this.model = model;
        this.context = context;
        this.states = states;
    }

    /**
     * Refuses a model that cannot be stepped.
     *
     * @param subject its fields, with the scalars held
     * @param states gives states of a system to take the ranks at, by preference. The second is in no way special
     */
    public static Coupling of(
            Subject subject, Model model, Starter.Context context, Function<DiscreteSystem, List<double[]>> states) {
        return new CoupledIndex(subject, model, context, states).find();
    }

    private Coupling find() {
        List<String> levels = new Singularities(subject).freeLevels();
        model.lumps().gauges().forEach(gauge -> requireFree(gauge, levels));
        int[] points = POINTS[subject.grid().dimensions() - 1];
        int first = IntStream.iterate(points[0], p -> p > 1, p -> p - 1)
                .filter(p -> values(p) <= FEW_VALUES)
                .findFirst()
                .orElse(1);
        if (values(first) > MOST_VALUES) {
            throw origin().refuse(
                            "with scalars or integrals, the unknowns on the smallest grid pass the limit of "
                                    + MOST_VALUES + " values",
                            "Use fewer unknowns.");
        }
        DiscreteSystem system = assembled(first);
        SmallPencil small = regular(system, levels);

        List<SmallPencil> all = withEvents(system, small);
        int[] indices = new int[model.unknowns().size()];
        all.forEach(own -> own.raise(indices));
        int highest = highest(all);
        String grids = Integer.toString(small.points());
        if (highest > 1 && values(points[1]) <= FEW_VALUES) {
            DiscreteSystem second = assembled(points[1]);
            SmallPencil finer = regular(second, levels);
            requireSteady(highest, highest(withEvents(second, finer)), small, finer);
            grids += " and of " + finer.points();
        }
        int index = IntStream.of(indices).max().orElseThrow();
        if (index > 1 && system.linear().isEmpty()) {
            // A constraint turns with the solution, and so comes to bind unknowns that it leaves alone at the start.
            SmallPencil.at(system, states.apply(system).get(1))
                    .map(SmallPencil::indices)
                    .ifPresent(later -> Arrays.setAll(indices, j -> Math.max(indices[j], Math.min(index, later[j]))));
        }
        List<String> own = shown();
        Map<Boolean, List<String>> byGiven = Stream.concat(model.lumps().held().stream(), own.stream())
                .sorted(Comparator.comparing(name -> !isDifferentiated(model, name)))
                .collect(Collectors.partitioningBy(name -> isGiven(name) && isDifferentiated(model, name)));
        List<String> free = small
                .asTyped()
                .free(Objects.requireNonNull(byGiven.get(true)), Objects.requireNonNull(byGiven.get(false)))
                .stream()
                .filter(own::contains)
                .toList();
        return new Coupling(
                new Index(index, highest == 1 && free.size() == own.size() ? 0 : highest, indices, false),
                own.stream().filter(name -> !isDifferentiated(model, name)).toList(),
                free,
                "the ranks of all equations and conditions together, linearised at the start"
                        + (all.size() > 1 ? " and after the events" : "") + " on "
                        + (grids.contains(" ") ? "grids" : "a grid") + " of " + grids
                        + (subject.grid().dimensions() == 1 ? " points" : " points a side"));
    }

    /** The user's unknowns, with the rates of those that have a second derivative. */
    private List<String> shown() {
        List<String> typed = model.typedUnknowns();
        return model.unknowns().stream()
                .filter(name -> typed.contains(name)
                        || (name.endsWith("_t") && typed.contains(name.substring(0, name.length() - 2))))
                .toList();
    }

    private List<SmallPencil> withEvents(DiscreteSystem system, SmallPencil atStart) {
        return Stream.concat(
                        Stream.of(atStart),
                        Switched.pencils(system, states.apply(system).get(1), context.interventions()).stream())
                .toList();
    }

    /** The index of the user's unknowns. */
    private int highest(List<SmallPencil> pencils) {
        return pencils.stream()
                .map(small -> small.asTyped().indices())
                .flatMapToInt(indices -> shown().stream()
                        .mapToInt(name -> indices[model.unknowns().indexOf(name)]))
                .max()
                .orElseThrow();
    }

    private boolean isGiven(String name) {
        return subject.problem().initial().containsKey(name)
                || model.scalars()
                        .map(Implied::in)
                        .filter(box -> box.initial().containsKey(name))
                        .isPresent();
    }

    /** Returns whether anything in a model holds a time derivative of an unknown. */
    public static boolean isDifferentiated(Model model, String name) {
        return model.boxes().stream()
                .flatMap(box -> box.residuals().stream())
                .flatMap(Reduction::parts)
                .flatMap(part -> Scalar.asJets(part.expanded()).jets().stream())
                .anyMatch(jet -> jet.t() > 0 && jet.unknown().equals(name));
    }

    private Origin origin() {
        return subject.settings().get("equations").origin();
    }

    private void requireFree(Lumps.Gauge gauge, List<String> levels) {
        if (!levels.contains(gauge.field())) {
            throw gauge.origin()
                    .refuse(
                            "the equations and conditions fix the level of " + gauge.field()
                                    + " already, so a gauge could only contradict them",
                            "Remove it. To hold a value by some input, make that a scalar, and write this among the equations.");
        }
    }

    private Grid grid(int points) {
        return new Grid(subject.problem().domain().stream()
                .map(extent -> Axis.uniform(extent, Math.max(points, extent.periodic() ? 3 : 1)))
                .toList());
    }

    private int values(int points) {
        return grid(points).size() * subject.problem().unknowns().size();
    }

    /** A scheme or a condition may need more points, and says so. */
    private DiscreteSystem assembled(int points) {
        try {
            return context.assemble(model, grid(points));
        } catch (InputException tooFew) {
            if (values(points + 1) > MOST_VALUES
                    || points >= subject.grid().axis(0).points()) {
                throw tooFew;
            }
            return assembled(points + 1);
        }
    }

    /** Initial values may lower a rank, as 0 does, and the solution will soon have left them. */
    private SmallPencil regular(DiscreteSystem system, List<String> levels) {
        Optional<SmallPencil> last = Optional.empty();
        for (double[] state : states.apply(system)) {
            Optional<SmallPencil> own = SmallPencil.at(system, state);
            if (own.filter(found -> found.pencil.isRegular()).isPresent()) {
                return own.orElseThrow();
            }
            last = own.isPresent() ? own : last;
        }
        throw last.map(singular -> refusal(singular, levels)).orElseGet(new Singularities(subject)::notFinite);
    }

    private InputException refusal(SmallPencil singular, List<String> levels) {
        List<String> open = singular.undetermined().stream()
                .map(Block::name)
                .filter(model.typedUnknowns()::contains)
                .toList();
        List<String> floating = levels.stream()
                .filter(name -> open.contains(name)
                        && model.lumps().gauges().stream()
                                .noneMatch(gauge -> gauge.field().equals(name)))
                .toList();
        if (!floating.isEmpty()) {
            return new Singularities(subject).freeConstant(floating);
        }
        List<String> dependent = singular.dependent().stream()
                .map(block -> model.equations().get(block.number()))
                .filter(equation -> Reduction.in(equation.residual()).isEmpty())
                .map(equation ->
                        model.numberOf(equation) < 0 ? "a gauge" : "equation " + (model.numberOf(equation) + 1))
                .distinct()
                .sorted()
                .toList();
        return origin().refuse(
                        "the problem is singular: the equations do not determine "
                                + (open.isEmpty() ? "the unknowns" : String.join(", ", open))
                                + (dependent.isEmpty()
                                        ? ""
                                        : ", and " + (dependent.size() == 1 ? "" : "one of ")
                                                + String.join(", ", dependent) + " is in excess"),
                        "An equation follows from the others or from the conditions, or contradicts them; and another is missing.");
    }

    private void requireSteady(int index, int onFiner, SmallPencil small, SmallPencil finer) {
        if (onFiner > index) {
            throw origin().refuse(
                            "the time index grows with the grid, from " + index + " on " + small.points()
                                    + " points to " + onFiner + " on " + finer.points()
                                    + ", so the problem is ill-posed: a value is prescribed away from where its scalar acts",
                            "Prescribe it where the scalar acts, or let a controller follow it, as in P = gain*(wanted - measured).");
        }
    }
}
