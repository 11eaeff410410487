package org.pdae.analyzers.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.analyzers.algebra.Blocks;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.analyzers.index.Structure;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.phases.Starter;
import org.pdae.api.model.Problem;
import org.pdae.api.space.Grid;
import org.pdae.expression.Jet;

/**
 * Solves the problem of the start from the little that is known. It tries Newton's method on all equations, then on one group
 * after another, and then continuation.
 */
record StartSearch(Structure structure, Problem stationary, Grid grid, Starter.Context context) {
    /**
     * The given values, except that some unknowns get a multiple of their natural size.
     *
     * @param sloped whether they also rise across the domain
     */
    private record Guess(Predicate<String> open, int multiple, boolean sloped) {}

    private Subject subject() {
        return structure.subject();
    }

    /** Fails with the reason that the plain attempts have. */
    double[] from(double[] given) {
        List<double[]> tried = new ArrayList<>();
        ComputationException failure = null;
        for (Guess guess : guesses()) {
            tried.add(filled(given, guess));
            try {
                return context.solveStationary(stationary, grid, tried.get(tried.size() - 1));
            } catch (ComputationException e) {
                failure = e;
            }
        }
        ComputationException plain = Objects.requireNonNull(failure);
        if (stationary.isLinear()) {
            throw plain;
        }
        // A flux such as abs(u_x)*u_x is singular wherever its unknown is level.
        tried.add(filled(given, new Guess(this::isMissing, 1, true)));
        return inStages(tried).or(() -> solved(stationary, tried)).orElseThrow(() -> plain);
    }

    private boolean isMissing(String unknown) {
        return !subject().problem().initial().containsKey(unknown);
    }

    /** A nonlinear equation may be singular at 0, as w^3 = u is; and what is given for an algebraic unknown is only a guess. */
    private List<Guess> guesses() {
        Predicate<String> missing = this::isMissing;
        if (stationary.isLinear()) {
            // An unknown that is 0 in guess and solution would be judged by the solver's error alone.
            return List.of(new Guess(missing, 0, false), new Guess(any -> true, 1, false));
        }
        boolean sized = subject().isSized();
        Guess afresh = new Guess(missing.or(subject()::isAlgebraic), 1, false);
        // Values at which the equations are singular to rounding can pass for a solution.
        boolean misleading = sized && !structure.point().initial();
        return Stream.concat(
                        Stream.of(afresh).filter(guess -> misleading),
                        Stream.of(
                                new Guess(missing, sized ? 1 : 0, false),
                                new Guess(missing, sized ? 0 : 1, false),
                                new Guess(missing, -1, false),
                                afresh))
                .toList();
    }

    private double[] filled(double[] given, Guess guess) {
        Layout layout = Layout.of(stationary.unknowns(), grid);
        double[] values = Arrays.copyOf(given, layout.size());
        for (Block block : layout.blocks()) {
            if (guess.open.test(block.name())) {
                double size = subject().isSized() ? subject().generic().applyAsDouble(Jet.of(block.name())) : 1;
                for (int node = 0; node < block.size(); node++) {
                    values[block.place(node)] =
                            guess.multiple == 0 ? 0 : guess.multiple * size * (guess.sloped ? rise(node) : 1);
                }
            }
        }
        return values;
    }

    private double rise(int node) {
        return 1
                + IntStream.range(0, grid.dimensions())
                        .mapToDouble(
                                a -> (double) grid.index(node, a) / grid.axis(a).size())
                        .sum();
    }

    /** Each group has its own turn at the guesses, with the solution of the earlier ones. */
    private Optional<double[]> inStages(List<double[]> guesses) {
        EquationGroups stages = new EquationGroups(stationary);
        Layout layout = Layout.of(stationary.unknowns(), grid);
        List<Blocks.Subsystem> groups = stages.groups();
        Optional<double[]> reached = Optional.of(guesses.get(0)).filter(any -> groups.size() > 1);
        for (Blocks.Subsystem group : groups) {
            reached = reached.flatMap(values -> solved(
                    stages.of(group, grid, values),
                    guesses.stream()
                            .map(guess -> {
                                double[] mixed = values.clone();
                                group.columns().forEach(j -> layout.block(j).copy(guess, mixed));
                                return mixed;
                            })
                            .toList()));
        }
        return reached.flatMap(values -> solved(stationary, List.of(values)));
    }

    private Optional<double[]> solved(Problem problem, List<double[]> guesses) {
        return Stream.<UnaryOperator<double[]>>of(
                        guess -> context.solveStationary(problem, grid, guess),
                        guess -> context.solveGradually(problem, grid, guess))
                .flatMap(way -> guesses.stream().<Supplier<double[]>>map(guess -> () -> way.apply(guess)))
                .toList()
                .stream()
                .flatMap(attempt -> {
                    try {
                        return Stream.of(attempt.get());
                    } catch (ComputationException failure) {
                        return Stream.empty();
                    }
                })
                .findFirst();
    }
}
