package org.pdae.orchestrator.steady;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.gauge.GaugedDae;
import org.pdae.api.internal.gauge.Response;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.BlockJacobian;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.Factorization;
import org.pdae.api.system.Linearization;
import org.pdae.api.time.ImplicitStage;

/** A system whose data stand still, with the measures that all searches for its steady state share. */
public final class Equations {
    /** K is singular if a solve loses all but so many digits. A null vector makes it lose them all. */
    private static final double SINGULAR = 1e-5;

    /** One vector may miss the null vectors by chance. */
    private static final int TRIALS = 2;

    /** An iterative solver gains three digits each time. */
    private static final int REFINEMENTS = 3;

    /** As a share of an unknown's size. A round figure. */
    private static final double SAME = 0.1;

    final GaugedDae dae;
    final double t;

    public Equations(GaugedDae dae) {
        this.dae = dae;
        t = dae.system().model().end();
    }

    double[] residual(double[] u) {
        double[] rows = new double[u.length];
        dae.residual(t, u, new double[u.length], rows);
        return rows;
    }

    /** Whether a state solves them to the last digit. It may be a double root, at which Newton's method is singular. */
    boolean holdExactly(double[] u) {
        return DoubleStream.of(residual(u)).allMatch(row -> row == 0);
    }

    public Linearization at(double[] u) {
        return dae.linearize(t, u, new double[u.length]);
    }

    /** The highest rate at which any value relaxes by itself, to some orders of magnitude; 0 if there is no time derivative. */
    public double fastestRate(double[] u) {
        double[] values = dae.decode(t, u);
        Layout layout = dae.system().layout();
        double[] sizes = magnitudes(values);
        BlockJacobian jacobian = dae.system().jacobian(t, values, new double[values.length]);
        double[] masses = new double[values.length];
        double[] pulls = new double[values.length];
        double[] ownPulls = new double[values.length];
        int[] owners = new int[values.length];
        jacobian.mass().forEach((row, column, entry) -> {
            if (Math.abs(entry) * sizes[column] > masses[row]) {
                masses[row] = Math.abs(entry) * sizes[column];
                owners[row] = layout.blockAt(column).number();
            }
        });
        jacobian.stiffness().forEach((row, column, entry) -> {
            pulls[row] += Math.abs(entry) * sizes[column];
            ownPulls[row] += layout.blockAt(column).number() == owners[row] ? Math.abs(entry) * sizes[column] : 0;
        });
        // What a value does to itself needs no guess at the sizes of the unknowns, and so comes first.
        return Stream.of(ownPulls, pulls, masses)
                .mapToDouble(sums -> IntStream.range(0, sums.length)
                        .mapToDouble(row -> sums[row] / masses[row])
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0))
                .filter(rate -> rate > 0)
                .findFirst()
                .orElse(0);
    }

    /** For each value the size of its unknown, or 1 if that has none. */
    private double[] magnitudes(double[] values) {
        Layout layout = dae.system().layout();
        return layout.spread(layout.byBlock(block -> block.largest(values) > 0 ? block.largest(values) : 1));
    }

    /** The factors of K at a state, unless it is singular, as in a closed system. */
    public Optional<Factorization> regularAt(double[] u) {
        Linearization matrices = at(u);
        SplittableRandom random = new SplittableRandom(1);
        try {
            Factorization factors = matrices.factor(0, 0);
            double[] noise = new Response(dae, matrices, 0, 0, factors)
                    .noise(t, Double.POSITIVE_INFINITY, u, new double[u.length], 0);
            // An unknown that is nothing but rounding, as a velocity at rest is, must be disturbed by more than that.
            double[] sizes = Vectors.plus(
                    magnitudes(dae.decode(t, u)),
                    1 / (SINGULAR * SINGULAR),
                    dae.system().layout().spread(noise));
            for (int trial = 0; trial < TRIALS; trial++) {
                double[] error = dae.encode(DoubleStream.of(sizes)
                        .map(size -> size * random.nextDouble())
                        .toArray());
                double[] scale = dae.norms(error);
                if (!isRecovered(matrices, factors, error, scale)) {
                    return Optional.empty();
                }
            }
            return Optional.of(factors);
        } catch (ComputationException singular) {
            return Optional.empty();
        }
    }

    /** Takes from a vector what solves find of it, given its product with K. Its part along a null vector stays. */
    private boolean isRecovered(Linearization matrices, Factorization factors, double[] error, double[] scale) {
        double[] found = new double[error.length];
        for (int pass = 0; pass < REFINEMENTS; pass++) {
            matrices.stiffness(error, found);
            factors.solve(found);
            Vectors.add(-1, found, error);
            if (share(error, scale) < SINGULAR) {
                return true;
            }
        }
        return false;
    }

    /** The unknowns whose sign may matter. That of a velocity or of its pressure does not. */
    Stream<Block> signed() {
        return dae.system().model().typedUnknowns().stream()
                .map(dae.system().layout()::block)
                .filter(block -> !block.isStaggered());
    }

    /** The size of a vector as a share of some scales, for the worst unknown. */
    double share(double[] vector, double[] scales) {
        double[] norms = dae.norms(vector);
        return IntStream.range(0, norms.length)
                .mapToDouble(j -> norms[j] == 0 ? 0 : norms[j] / scales[j])
                .max()
                .orElse(0);
    }

    /** Whether two states are the same but for what the mesh does to the amounts that they hold. */
    public boolean areNear(double[] a, double[] b) {
        return share(Vectors.plus(a, -1, b), sizes(a, b)) < SAME;
    }

    /** For each unknown, the largest of its sizes in some states. */
    double[] sizes(double[]... states) {
        return Stream.of(states).map(dae::norms).reduce(Equations::larger).orElseThrow();
    }

    static double[] larger(double[] a, double[] b) {
        double[] larger = new double[a.length];
        Arrays.setAll(larger, j -> Math.max(a[j], b[j]));
        return larger;
    }

    /** What a step that has been factored leaves of a disturbance: all of it along a null vector, and next to nothing if it is fast. */
    static double[] surviving(Response step, double[] disturbance) {
        double[] left = new double[disturbance.length];
        step.matrices().addMass(step.real(), disturbance, left);
        step.factors().solve(left);
        return left;
    }

    /** The end of a step of backward Euler, which may be infinitely long; empty if Newton's method finds none. */
    Optional<double[]> step(double[] from, double tau) {
        double[] u = from.clone();
        try {
            new ImplicitStage(dae).solve(t, 1 / tau, from, u);
        } catch (ComputationException failure) {
            return Optional.empty();
        }
        return Optional.of(u).filter(Vectors::isFinite);
    }
}
