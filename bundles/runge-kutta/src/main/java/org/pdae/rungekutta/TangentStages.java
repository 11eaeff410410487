package org.pdae.rungekutta;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.discrete.Differentiable;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.Dae;
import org.pdae.api.system.Linearization;

/**
 * The stage equations of the tangents over one step. They are linear, with the Jacobian of each stage, and are iterated
 * with the factors that the step has made.
 */
final class TangentStages {
    /** The share of its tolerance that an iteration may leave. */
    private static final double GOAL = 0.1;

    /** Corrections that keep this share have stopped shrinking. Within so many tolerances they are rounding. */
    private static final double STALLED = 0.7;

    private static final double ROUNDING = 10;

    /** A round figure. So many gain twelve digits at the slowest rate that is worth going on with. */
    private static final int MOST_ITERATIONS = 40;

    /** A rate that has been seen stands for the next tangent with this margin, which grows by as much with each step. */
    private static final double CAUTION = 2;

    /** A problem may turn from linear to nonlinear, so a lower rate is not trusted for long. */
    private static final double LEAST_RATE = 1e-3;

    private final Coefficients method;
    private final Dae dae;
    private final ErrorNorm norm;
    private final Differentiable.Sources sources;
    private final double t;
    private final double tau;
    private final double[] u;
    private final double[][] z;
    private final List<Point> stages;
    private final double[][] forces;
    private final double[][] residuals;
    private final double[][] w;
    private StageSolver solver;
    private boolean refactored;
    private @Nullable Point inner;

    /** The rate at which the iteration has been seen to contract. */
    private double contraction;

    /** The solution at one time of the step. */
    private record Point(double t, double[] u, double[] rate, Linearization matrices) {}

    /** The work has three sets of vectors, each with one for every stage. */
    TangentStages(
            Coefficients method,
            Dae dae,
            ErrorNorm norm,
            Differentiable.Sources sources,
            TangentSteps.Span span,
            double[] u,
            double lastContraction,
            double[][][] work) {
        contraction = Math.min(STALLED, CAUTION * lastContraction);
        this.method = method;
        this.dae = dae;
        this.norm = norm;
        this.sources = sources;
        this.u = u;
        t = span.t();
        tau = span.tau();
        z = span.solved().orElseThrow().increments();
        solver = span.solved().orElseThrow().solver();
        stages = IntStream.range(0, z.length)
                .mapToObj(i -> point(method.tableau.c()[i], Vectors.plus(u, 1, z[i]), method.inverse.getRow(i)))
                .toList();
        forces = work[0];
        residuals = work[1];
        w = work[2];
    }

    double contraction() {
        return contraction;
    }

    private Point point(double share, double[] state, double[] slopeWeights) {
        double[] rate = new double[u.length];
        Vectors.combine(Vectors.over(slopeWeights, tau), z, rate);
        return new Point(t + share * tau, state, rate, dae.linearize(t + share * tau, state, rate));
    }

    /**
     * Overwrites a guess at the increments of a tangent. Returns how far off that was, in tolerances; NaN if they cannot be found.
     *
     * @param sizes those that its tolerances refer to, which it raises to those of this step
     */
    double solve(int parameter, double[] tangent, double[][] y, double[] sizes) {
        for (int i = 0; i < y.length; i++) {
            Point stage = stages.get(i);
            sources.at(parameter, stage.t, stage.u, stage.rate, forces[i]);
        }
        double first = correct(tangent, y, sizes);
        double last = first;
        double rate = Math.min(STALLED, CAUTION * contraction);
        for (int k = 1; k < MOST_ITERATIONS && Double.isFinite(last); k++) {
            if (dae.linear().isPresent() || last * rate / (1 - rate) <= GOAL) {
                return first;
            }
            double next = correct(tangent, y, sizes);
            rate = Math.min(STALLED, next / last);
            contraction = Math.max(LEAST_RATE, rate);
            if (rate == STALLED && next < ROUNDING) {
                return first;
            }
            if (rate == STALLED && !refactors()) {
                break;
            }
            last = next;
        }
        return Double.NaN;
    }

    /** Newton's method may have got by with old factors, where the state hardly changes and a tangent does. */
    private boolean refactors() {
        if (refactored) {
            return false;
        }
        refactored = true;
        try {
            solver = new StageSolver(method.basis, stages.get((z.length - 1) / 2).matrices, tau);
            return true;
        } catch (ComputationException singular) {
            return false;
        }
    }

    private double correct(double[] tangent, double[][] y, double[] sizes) {
        for (int i = 0; i < y.length; i++) {
            Vectors.sum(tangent, y[i], w[0]);
            defect(stages.get(i), w[0], method.inverse.getRow(i), y, residuals[i]);
            Vectors.add(1, forces[i], residuals[i]);
        }
        IntStream.range(0, y.length).forEach(i -> Vectors.combine(method.basis.inverse[i], residuals, w[i]));
        solver.solve(w);
        for (int i = 0; i < y.length; i++) {
            Vectors.combine(method.basis.transform[i], w, residuals[i]);
            Vectors.add(-1, residuals[i], y[i]);
        }
        Vectors.sum(tangent, y[y.length - 1], w[0]);
        double[] reached = dae.norms(w[0]);
        Arrays.setAll(sizes, j -> Double.isFinite(reached[j]) ? Math.max(sizes[j], reached[j]) : sizes[j]);
        return norm.ofTangent(sizes, residuals);
    }

    /** Computes K s + M s', and overwrites s. */
    private void defect(Point point, double[] value, double[] slopeWeights, double[][] y, double[] out) {
        point.matrices.stiffness(value, out);
        Vectors.combine(slopeWeights, y, value);
        point.matrices.addMass(1 / tau, value, out);
    }

    /** The error of a tangent in tolerances, as {@link EmbeddedEstimate} has that of the state. */
    double error(InnerNode node, int parameter, double[] tangent, double[][] y, double[] sizes) {
        double[] weights = method.valueAt(node.share());
        double[] slopeWeights = method.slopeAt(node.share());
        if (inner == null) {
            double[] state = u.clone();
            Vectors.add(weights, z, state);
            inner = point(node.share(), state, slopeWeights);
        }
        double[] value = tangent.clone();
        Vectors.add(weights, y, value);
        double[][] work = {w[0], value};
        defect(inner, value, slopeWeights, y, work[0]);
        sources.at(parameter, inner.t, inner.u, inner.rate, value);
        Vectors.add(1, value, work[0]);
        double[][] errors = solver.filter(work);
        return node.scale() * Math.sqrt(errors.length) * norm.ofTangent(sizes, errors);
    }
}
