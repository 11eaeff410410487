package org.pdae.analyzers.start;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.analyzers.frozen.Soils;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.analyzers.index.CoupledIndex;
import org.pdae.analyzers.index.Coupling;
import org.pdae.analyzers.index.Structure;
import org.pdae.api.ComputationException;
import org.pdae.api.InputException;
import org.pdae.api.Numbers;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.discrete.Imbalance;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Meshes;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Motion;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.internal.phases.Index;
import org.pdae.api.internal.phases.Starter;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Problem;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/**
 * The consistent initial values of a model with scalars, regions or reductions. It has the given ones projected onto the constraints.
 *
 * @param subjects its boxes of fields, each with all else held
 * @param ofFields gives the structure of those, if they have one by themselves
 */
public record CoupledStart(
        List<Subject> subjects, Coupling coupling, Supplier<Optional<Structure>> ofFields, Starter.Context context) {
    /** A change below this share of an unknown's size may come from the differences, or from the sums for an integral. */
    private static final double OF_THE_GRID = 1e-3;

    /** A scalar that is tied to a value on a wall shares a jump there with half a cell, and so may move by up to this. */
    private static final double OF_A_HALF_CELL = 0.05;

    /** Returns states of a system at which to take its ranks, by preference. */
    public static List<double[]> forRanks(List<Subject> subjects, DiscreteSystem system, Starter.Context context) {
        return new Guesses(subjects, system, context).forRanks();
    }

    private Subject subject() {
        return subjects.get(0);
    }

    /** Refuses initial values that leave the solution open or admit none, and says what it had to change. */
    public Consistency.Completed find(DiscreteSystem system, Consumer<String> warn) {
        Guesses guesses = new Guesses(subjects, system, context);
        List<String> missing = guesses.missing().stream().map(Block::name).toList();
        Misfits.refuseOpen(
                subject(), coupling.free().stream().filter(missing::contains).toList());
        Throughflow.requireBalanced(system);
        double[] values = again(system);
        double[] given = guesses.given();
        system.model().lumps().motion().ifPresent(motion -> requireInPlace(motion, system, given, values));
        for (Imbalance imbalance : Imbalance.of(system)) {
            imbalance
                    .at(system.model().start(), values)
                    .filter(Imbalance.Finding::isGross)
                    .ifPresent(found -> {
                        throw subject().settings().get("gauge").refuse(found.text(), Imbalance.ADVICE);
                    });
        }
        List<String> typed = system.model().typedUnknowns();
        List<String> derived = system.model().unknowns().stream()
                .filter(name -> missing.contains(name) && (typed.contains(name) || name.endsWith("_t")))
                .toList();
        List<String> moved = typed.stream()
                .filter(name -> !missing.contains(name)
                        && !subject().problem().manufactured()
                        && warnsOfChange(system, system.layout().block(name), given, values, warn))
                .toList();
        return new Consistency.Completed(values, derived, moved);
    }

    /** The fields have been given on the domain as it was typed, and would be squeezed into any other. */
    private void requireInPlace(Motion motion, DiscreteSystem system, double[] given, double[] found) {
        double t = system.model().start();
        Extent needed = motion.at(t, system.layout(), () -> found);
        if (!(Motion.shift(motion.at(t, system.layout(), () -> given), needed) <= Motion.JUMP)) {
            throw subject()
                    .settings()
                    .get("initial")
                    .refuse(
                            "by the equations the domain starts as [" + Numbers.show(needed.low(), 3) + ", "
                                    + Numbers.show(needed.high(), 3) + "], and the initial values put an end elsewhere",
                            "Give the scalars of the ends the values that the equations have for them.");
        }
    }

    private boolean warnsOfChange(
            DiscreteSystem system, Block block, double[] given, double[] values, Consumer<String> warn) {
        double[] change = values.clone();
        Vectors.add(-1, given, change);
        // A field that shares its rate with another is not free, and yet has a part in what is kept.
        boolean free = coupling.free().contains(block.name())
                || (!block.isScalar()
                        && !coupling.algebraic().contains(block.name())
                        && coupling.index().ofUnknowns()[block.number()] <= 1);
        double allowed = (free && block.isScalar() ? OF_A_HALF_CELL : ofTheGrid(block))
                * Math.max(block.largest(given), block.largest(values));
        // Above index 1 a value is a difference quotient, and one that is given as 0 has no size to tell its rounding
        // by.
        // A flow or a soil at rest that jumps has the warning of its side.
        boolean ofSoil = system.model().shown().stream()
                .anyMatch(box -> Soils.pressures(system.model(), box).contains(block.name()));
        boolean unsized = (coupling.index().ofUnknowns()[block.number()] > 1 || block.isStaggered() || ofSoil)
                && block.largest(given) == 0;
        // What spreads from a wall that misses its condition has its own warning. A load reaches all of a soil.
        boolean ofWall = free && !ofSoil && block.largest(change) > block.largestInside(change);
        double largest = unsized || ofWall ? 0 : block.largestInside(change);
        if (!(largest > allowed)) {
            return false;
        }
        boolean ofHalfCell = free && block.isScalar() && staysAfterTheWalls(system, block, given, values);
        // The passes have grids of their own, and count this among their errors.
        if (ofHalfCell && subject().settings().get("accuracy").isPresent()) {
            return false;
        }
        warn.accept(Misfits.changed(block.name(), largest)
                + (ofHalfCell
                        ? Misfits.OF_HALF_CELL
                        : ofSoil ? Misfits.LOADED : free ? Misfits.CONSERVED : Misfits.DERIVABLE));
        return true;
    }

    /** Whether a scalar can keep its given value once the fields have jumped to their conditions. */
    private boolean staysAfterTheWalls(DiscreteSystem system, Block scalar, double[] given, double[] found) {
        double[] values = found.clone();
        scalar.copy(given, values);
        int at = scalar.offset();
        try {
            system.completeBoundary(system.model().start(), values);
            return Math.abs(context.project(system, coupling.index(), values)[at] - given[at])
                    < OF_THE_GRID * Math.abs(found[at] - given[at]);
        } catch (ComputationException failure) {
            return false;
        }
    }

    /** Samples of a flow miss its constraint by the error of the differences, which next to a wall is of first order in the pressure. */
    private static double ofTheGrid(Block block) {
        int cells = block.mesh().axes().stream().mapToInt(Axis::size).min().orElse(1);
        return block.isStaggered() ? Math.max(OF_THE_GRID, 1.0 / cells) : OF_THE_GRID;
    }

    /** Returns the values on any grid, without a word. */
    public double[] again(DiscreteSystem system) {
        Guesses guesses = new Guesses(subjects, system, context);
        double[] given = guesses.given();
        Stream<Supplier<Optional<double[]>>> plain = IntStream.of(
                        subjects.stream().anyMatch(Subject::isSized) ? new int[] {1, 0, -1} : new int[] {0, 1, -1})
                .mapToObj(multiple -> () -> Optional.of(guesses.filled(given, multiple)));
        String reason = "";
        for (Supplier<Optional<double[]>> guess : Stream.concat(plain, Stream.of(() -> fieldsAlone(guesses, given)))
                .toList()) {
            try {
                Optional<double[]> found = guess.get()
                        .map(values -> context.project(system, coupling.index(), withDerived(guesses, values)));
                if (found.isPresent()) {
                    return found.get();
                }
            } catch (ComputationException failure) {
                reason = reason.isEmpty() ? String.valueOf(failure.getMessage()) : reason;
            }
        }
        throw Misfits.noneFound(subject(), reason, Optional.empty());
    }

    /** The missing fields as they follow from the given ones while the scalars are held. */
    private Optional<double[]> fieldsAlone(Guesses guesses, double[] given) {
        Grid grid = guesses.system().layout().block(0).mesh();
        try {
            return ofFields.get()
                    .filter(structure ->
                            structure.index() > 0 && !guesses.system().layout().isStaggered())
                    .map(structure -> {
                        double[] fields = new InitialValues(
                                        structure, new ConsistencyProblem(structure).build(), grid, context)
                                .solve(new GivenValues(subject(), grid, context.stored()));
                        double[] values = guesses.filled(given, 1);
                        guesses.missing().stream()
                                .filter(block -> !block.isScalar())
                                .forEach(block -> block.copy(fields, values));
                        return guesses.reduced(values);
                    });
        } catch (InputException notAlone) {
            return Optional.empty();
        }
    }

    /**
     * A missing unknown that has a rate would push the given ones as it jumps from its guess. So it is found first, index by index,
     * with that rate left out.
     */
    private double[] withDerived(Guesses guesses, double[] first) {
        DiscreteSystem system = guesses.system();
        Model model = system.model();
        int[] indices = coupling.index().ofUnknowns();
        List<Block> missing = guesses.missing();
        double[] guess = first.clone();
        Set<String> differentiated = CoupledIndex.differentiated(model);
        int[] levels = missing.stream()
                .filter(block -> differentiated.contains(block.name()))
                .mapToInt(block -> indices[block.number()])
                .distinct()
                .sorted()
                .toArray();
        for (int level : levels) {
            Set<String> resting = Stream.concat(missing.stream(), guesses.reductions().stream())
                    .filter(block -> indices[block.number()] >= level)
                    .map(Block::name)
                    .collect(Collectors.toSet());
            double[] found = context.project(
                    context.assemble(
                            model.map(box -> withPressuresHeld(
                                    Problems.mapResiduals(box, residual -> withoutRates(residual, resting)),
                                    name -> model.staggering().diffuses(name)
                                            && !missing.contains(system.layout().block(name)))),
                            Meshes.in(system.layout(), model)),
                    new Index(level, level, indices, false),
                    guess);
            missing.forEach(block -> block.copy(found, guess));
            guesses.reduced(guess);
        }
        return guess;
    }

    /** A given pressure may have no rate but that of the strain, and without it would drain at once. */
    private static Problem withPressuresHeld(Problem box, Predicate<String> isHeld) {
        return Problems.with(
                box,
                IntStream.range(0, box.unknowns().size())
                        .mapToObj(j -> isHeld.test(box.unknowns().get(j))
                                ? new Equation(
                                        Expr.of(Jet.of(box.unknowns().get(j)).d(Coordinate.T)),
                                        box.equations().get(j).origin())
                                : box.equations().get(j))
                        .toList(),
                box.conditions());
    }

    private static Expr withoutRates(Expr residual, Set<String> unknowns) {
        return Reduction.throughout(
                residual,
                part -> part.substitute(symbol ->
                        Foreign.asJet(symbol) instanceof Jet jet && jet.t() > 0 && unknowns.contains(jet.unknown())
                                ? Expr.ZERO
                                : Expr.of(symbol)));
    }
}
