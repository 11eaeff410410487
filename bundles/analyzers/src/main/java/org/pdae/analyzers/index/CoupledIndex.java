package org.pdae.analyzers.index;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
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
import org.pdae.api.internal.model.Components;
import org.pdae.api.internal.model.Derivatives;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Meshes;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.internal.model.Regions;
import org.pdae.api.internal.phases.Index;
import org.pdae.api.internal.phases.Starter;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.expression.Jet;

/** Finds whether a model with scalars, regions or reductions has a unique solution, and its time index, by ranks on small grids. */
public final class CoupledIndex {
    /** By the number of directions, the points in each; the last serve in each region too. A second grid confirms a high index, and shares no node with the first. */
    private static final int[][] POINTS = {{6, 11}, {3, 4}, {2, 3}};

    /** Ranks take the cube of the number of values. With more than the first figure a grid gets fewer points, and the second is the limit. */
    private static final int FEW_VALUES = 400;

    private static final int MOST_VALUES = 1500;

    private final List<Subject> subjects;
    private final FreeLevels levels;
    private final Model model;
    private final Starter.Context context;
    private final Function<DiscreteSystem, List<double[]>> states;

    private CoupledIndex(
            List<Subject> subjects,
            Model model,
            Starter.Context context,
            Function<DiscreteSystem, List<double[]>> states) {
        this.subjects = subjects;
        this.model = model;
        this.context = context;
        this.states = states;
        levels = new FreeLevels(subjects, model);
    }

    /**
     * Refuses a model that cannot be stepped.
     *
     * @param subjects its boxes of fields, each with all else held
     * @param states gives states of a system to take the ranks at, by preference. The second is in no way special
     */
    public static Coupling of(
            List<Subject> subjects,
            Model model,
            Starter.Context context,
            Function<DiscreteSystem, List<double[]>> states) {
        return new CoupledIndex(subjects, model, context, states).find();
    }

    private Coupling find() {
        model.lumps().gauges().forEach(levels::requireFree);
        int[] points = POINTS[(model.regions().isEmpty() ? model.domain().size() : POINTS.length) - 1];
        int first = IntStream.iterate(points[0], p -> p > 1, p -> p - 1)
                .filter(p -> values(p) <= FEW_VALUES)
                .findFirst()
                .orElse(1);
        if (values(first) > MOST_VALUES) {
            throw origin().refuse(
                            "with scalars, regions or integrals, the unknowns on the smallest grid pass the limit of "
                                    + MOST_VALUES + " values",
                            "Use fewer unknowns.");
        }
        DiscreteSystem system = assembled(first);
        SmallPencil small = regular(system);

        List<SmallPencil> all = withEvents(system, small);
        int[] indices = new int[model.unknowns().size()];
        all.forEach(own -> own.raise(indices));
        int highest = highest(all);
        String grids = Integer.toString(points(system));
        if (highest > 1 && values(points[1]) <= FEW_VALUES) {
            DiscreteSystem second = assembled(points[1]);
            SmallPencil finer = regular(second);
            requireSteady(highest, highest(withEvents(second, finer)), points(system), points(second));
            grids += " and of " + points(second);
        }
        int index = IntStream.of(indices).max().orElseThrow();
        if (index > 1 && system.linear().isEmpty()) {
            // A constraint turns with the solution, and so comes to bind unknowns that it leaves alone at the start.
            SmallPencil.at(system, states.apply(system).get(1))
                    .map(SmallPencil::indices)
                    .ifPresent(later -> Arrays.setAll(indices, j -> Math.max(indices[j], Math.min(index, later[j]))));
        }
        List<String> own = shown();
        Set<String> differentiated = differentiated(model);
        Map<Boolean, List<String>> byGiven = Stream.concat(model.lumps().held().stream(), own.stream())
                .sorted(Comparator.comparing(name -> !differentiated.contains(name)))
                .collect(Collectors.partitioningBy(name -> isGiven(name)
                        && (differentiated.contains(name) || model.staggering().diffuses(name))));
        List<String> free = small
                .asTyped()
                .free(Objects.requireNonNull(byGiven.get(true)), Objects.requireNonNull(byGiven.get(false)))
                .stream()
                .filter(own::contains)
                .toList();
        return new Coupling(
                new Index(index, highest == 1 && small.asTyped().leavesAllFree(own) ? 0 : highest, indices, false),
                own.stream().filter(name -> !differentiated.contains(name)).toList(),
                free,
                "the ranks of all equations and conditions together, linearised at the start"
                        + (all.size() > 1 ? " and after the events" : "") + " on "
                        + (grids.contains(" ") ? "grids" : "a grid") + " of " + grids
                        + (!model.regions().isEmpty()
                                ? " points along each region"
                                : model.domain().size() == 1 ? " points" : " points a side"));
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
        return subjects.stream().anyMatch(subject -> subject.problem().initial().containsKey(name))
                || model.scalars()
                        .map(Implied::in)
                        .filter(box -> box.initial().containsKey(name))
                        .isPresent();
    }

    /** Returns the unknowns of which anything in a model holds a time derivative. */
    public static Set<String> differentiated(Model model) {
        return model.boxes().stream()
                .flatMap(box -> box.residuals().stream())
                .flatMap(Reduction::parts)
                .flatMap(part -> part.expanded().symbols().stream())
                .filter(symbol -> Derivatives.inTime(symbol) > 0)
                .map(symbol -> ((Jet) Foreign.asJet(symbol)).unknown())
                .collect(Collectors.toSet());
    }

    private Origin origin() {
        return subjects.get(0).settings().get("equations").origin();
    }

    private Meshes meshes(int points) {
        return model.regions().isEmpty()
                ? Meshes.of(
                        model,
                        new Grid(model.domain().stream()
                                .map(extent -> Axis.uniform(extent, Math.max(points, extent.periodic() ? 3 : 1)))
                                .toList()))
                : Meshes.of(
                        model,
                        line -> line.evenly(Math.max(points + 1, line.extent().periodic() ? 3 : 1)));
    }

    /** Those of a system's first axis, or of one stretch of it. */
    private int points(DiscreteSystem system) {
        Axis axis = system.layout().block(0).mesh().axis(0);
        int stretches = model.regions().isEmpty()
                ? 1
                : Regions.edges(axis.extent(), model.regions().named().values()).length - 1;
        return Math.max(1, (axis.points() + axis.first()) / stretches - axis.first());
    }

    private int values(int points) {
        return meshes(points).layout(model).fields().size();
    }

    /** A scheme or a condition may need more points, and says so. */
    private DiscreteSystem assembled(int points) {
        try {
            return context.assemble(model, meshes(points).boxes());
        } catch (InputException tooFew) {
            if (values(points + 1) > MOST_VALUES
                    || points >= subjects.get(0).grid().axis(0).points()) {
                throw tooFew;
            }
            return assembled(points + 1);
        }
    }

    /** Initial values may lower a rank, as 0 does, and the solution will soon have left them. */
    private SmallPencil regular(DiscreteSystem system) {
        Optional<SmallPencil> last = Optional.empty();
        for (double[] state : states.apply(system)) {
            Optional<SmallPencil> own = SmallPencil.at(system, state);
            if (own.filter(found -> found.pencil.isRegular()).isPresent()) {
                return own.orElseThrow();
            }
            last = own.isPresent() ? own : last;
        }
        throw last.map(this::refusal).orElseGet(new Singularities(subjects.get(0))::notFinite);
    }

    private InputException refusal(SmallPencil singular) {
        List<String> open = singular.undetermined().stream()
                .map(Block::name)
                .filter(model.typedUnknowns()::contains)
                .toList();
        List<String> floating = levels.ungauged(open);
        if (!floating.isEmpty()) {
            return new Singularities(subjects.get(0)).freeConstant(floating);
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
                        Components.in(model.fields()).stream().anyMatch(open::containsAll)
                                ? "A body that only tractions hold is free to turn, which no gauge prevents. Give a displacement on a side, as on a line of symmetry."
                                : "An equation follows from the others or from the conditions, or contradicts them; and another is missing.");
    }

    private void requireSteady(int index, int onFiner, int points, int finer) {
        if (onFiner > index) {
            throw origin().refuse(
                            "the time index grows with the grid, from " + index + " on " + points
                                    + " points to " + onFiner + " on " + finer
                                    + ", so the problem is ill-posed: a value is prescribed away from where its scalar acts",
                            "Prescribe it where the scalar acts, or let a controller follow it, as in P = gain*(wanted - measured).");
        }
    }
}
