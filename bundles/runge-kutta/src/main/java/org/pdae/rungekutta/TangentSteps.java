package org.pdae.rungekutta;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pdae.api.ComputationException;
import org.pdae.api.Workers;
import org.pdae.api.internal.discrete.Differentiable;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.Dae;

/**
 * Carries tangents over the steps of a run, after it has taken them. Where a tangent needs shorter steps than the state,
 * it gets them on the side, so that the run's own steps and numbers stay as they are.
 */
final class TangentSteps {
    /** A round figure. What is left of an error then shows in the run's estimate. */
    private static final int MOST_HALVINGS = 8;

    /** Halving a step divides its error by 16 or so, once it is short enough. One that does not even halve after so many tries is noise. */
    private static final int PATIENCE = 4;

    /** An error is not estimated while the predictor shows it to be below this share of the tolerance. */
    private static final double SURELY_SMALL = 0.5;

    /** The least that an error is taken to be of what the predictor has missed. */
    private static final double LEAST_RATIO = 0.005;

    /** A polynomial is carried on for at most so many of its own steps. */
    private static final double FARTHEST_PREDICTION = 10;

    /** A time within so many of its last digits from the end of a step is that end. */
    private static final double END_ULPS = 16;

    private final Coefficients method;
    private final ErrorNorm norm;
    private final Function<Dae, Stages> stagesOf;

    /** Present if the steps are adaptive ones of a collocation method, whose polynomials are then under control too. */
    private final Optional<InnerNode> node;

    private Dae dae;
    private @Nullable Stages aside;
    private @Nullable Piece previous;

    /** By parameter: the largest sizes of its tangent, and its last error as a share of what the predictor had missed. */
    private double[][] peaks = {};

    private double[] ratios = {};
    private double contraction = 1;
    private double[][][] work = {};

    /** The stages of a step, with the factors that have found them. */
    record Solved(double[][] increments, StageSolver solver) {}

    /** A step of the method. Its stages are found anew if they are not at hand. */
    record Span(double t, double tau, Optional<Solved> solved) {
        List<Span> halves() {
            return List.of(new Span(t, tau / 2, Optional.empty()), new Span(t + tau / 2, tau / 2, Optional.empty()));
        }
    }

    private record Values(double[] state, double[][] tangents) {}

    /** A step that has been differentiated, with the increments of each tangent. */
    private record Piece(double t, double tau, Values start, Values end, double[][][] increments, double error) {}

    /** The norm is the run's, and is only read. */
    TangentSteps(
            Coefficients method, Dae dae, ErrorNorm norm, Function<Dae, Stages> stagesOf, Optional<InnerNode> node) {
        this.method = method;
        this.dae = dae;
        this.norm = norm;
        this.stagesOf = stagesOf;
        this.node = node;
    }

    void moveTo(Dae other) {
        dae = other;
        aside = null;
        previous = null;
    }

    /** The tangents along some steps that follow each other. */
    Differentiable.Path over(List<Span> spans, Differentiable.Sources sources, double[] state, double[][] tangents) {
        if (peaks.length == 0) {
            peaks = Stream.of(tangents).map(dae::norms).toArray(double[][]::new);
            ratios = DoubleStream.generate(() -> 1).limit(tangents.length).toArray();
        }
        work = work.length > 0 && work[0][0].length == state.length
                ? work
                : new double[3][method.stages()][state.length];
        Walk walk = new Walk(sources, new Values(state.clone(), tangents));
        spans.forEach(span -> walk.cover(span, 0, 0));
        return walk;
    }

    private final class Walk implements Differentiable.Path {
        private final Differentiable.Sources sources;
        private final NavigableMap<Double, Piece> pieces = new TreeMap<>();
        private Values reached;

        Walk(Differentiable.Sources sources, Values start) {
            this.sources = sources;
            reached = start;
        }

        /** The first piece may hold a layer, whose error falls only once it is resolved. */
        void cover(Span span, int halvings, double limit) {
            Workers.checkCancelled();
            Optional<Piece> piece = solved(span).flatMap(this::differentiated);
            double error = piece.map(Piece::error).orElse(Double.POSITIVE_INFINITY);
            if (halvings < MOST_HALVINGS
                    && (piece.isEmpty() || (error > 1 && (pieces.isEmpty() || halvings < PATIENCE || error < limit)))) {
                span.halves().forEach(half -> cover(half, halvings + 1, Math.max(limit, error) / 2));
                return;
            }
            previous = piece.orElseThrow(() -> new ComputationException(
                    "the equations of the sensitivities have no finite solution",
                    "A term may have an infinite slope there, as a root has at 0."));
            pieces.put(span.t, previous);
            reached = previous.end;
        }

        private Optional<Span> solved(Span span) {
            if (span.solved.isPresent()) {
                return Optional.of(span);
            }
            aside = aside == null ? stagesOf.apply(dae) : aside;
            return Optional.of(aside)
                    .filter(stages -> stages.solve(span.t, span.tau, reached.state))
                    .map(stages ->
                            new Span(span.t, span.tau, Optional.of(new Solved(stages.increments(), stages.solver()))));
        }

        private Optional<Piece> differentiated(Span span) {
            TangentStages stages = new TangentStages(
                    method, dae, norm, sources, span, reached.state, follows() ? contraction : 1, work);
            double[][][] increments = new double[peaks.length][][];
            double[][] ends = new double[peaks.length][];
            double worst = 0;
            for (int k = 0; k < peaks.length; k++) {
                double[] tangent = reached.tangents[k];
                double[] sizes = peaks[k].clone();
                Optional<double[][]> guess = predicted(k, span.tau);
                increments[k] = guess.orElseGet(() -> new double[method.stages()][tangent.length]);
                double missed = stages.solve(k, tangent, increments[k], sizes);
                if (Double.isNaN(missed)) {
                    return Optional.empty();
                }
                peaks[k] = sizes;
                if (node.isPresent() && missed * (guess.isPresent() ? ratios[k] : 1) > SURELY_SMALL) {
                    double error = stages.error(node.get(), k, tangent, increments[k], sizes);
                    ratios[k] = guess.isPresent() ? Math.max(LEAST_RATIO, error / missed) : 1;
                    worst = Math.max(worst, error);
                }
                ends[k] = plus(tangent, method.d, increments[k]);
            }
            contraction = stages.contraction();
            return Optional.of(new Piece(
                    span.t,
                    span.tau,
                    reached,
                    new Values(plus(reached.state, method.d, span.solved.orElseThrow().increments), ends),
                    increments,
                    worst));
        }

        /** Whether the next piece starts where the last one has ended. */
        private boolean follows() {
            return previous != null && Arrays.equals(previous.end.tangents, reached.tangents);
        }

        /** The last polynomial, carried on. */
        private Optional<double[][]> predicted(int parameter, double tau) {
            return Optional.ofNullable(previous)
                    .filter(last -> follows() && method.interpolates() && tau <= FARTHEST_PREDICTION * last.tau)
                    .map(last -> DoubleStream.of(method.tableau.c())
                            .mapToObj(c -> {
                                double[] guess = new double[reached.state.length];
                                Vectors.combine(
                                        Vectors.plus(method.valueAt(1 + c * tau / last.tau), -1, method.valueAt(1)),
                                        last.increments[parameter],
                                        guess);
                                return guess;
                            })
                            .toArray(double[][]::new));
        }

        @Override
        public double[][] at(double t) {
            Piece piece = Objects.requireNonNullElse(pieces.lowerEntry(t), pieces.firstEntry())
                    .getValue();
            double share = (t - piece.t) / piece.tau;
            if (share <= 0 || Math.abs(t - (piece.t + piece.tau)) <= END_ULPS * Math.ulp(Math.abs(t) + piece.tau)) {
                return share <= 0 ? piece.start.tangents : piece.end.tangents;
            }
            if (node.isEmpty()) {
                Walk shorter = new Walk(sources, piece.start);
                shorter.cover(new Span(piece.t, t - piece.t, Optional.empty()), 0, 0);
                return shorter.reached.tangents;
            }
            return IntStream.range(0, peaks.length)
                    .mapToObj(k -> plus(piece.start.tangents[k], method.valueAt(share), piece.increments[k]))
                    .toArray(double[][]::new);
        }
    }

    private static double[] plus(double[] start, double[] weights, double[][] increments) {
        double[] end = start.clone();
        Vectors.add(weights, increments, end);
        return end;
    }
}
