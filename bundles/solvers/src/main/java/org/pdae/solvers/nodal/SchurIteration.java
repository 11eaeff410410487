package org.pdae.solvers.nodal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pdae.api.ComputationException;
import org.pdae.api.Numbers;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.numerics.Gmres;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.Factorization;
import org.pdae.solvers.saddle.Preconditioned;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Solves one matrix of a system with a pressure by restarted GMRES. It is preconditioned from the left, so that what it makes small is the error of each unknown, whatever the units. */
final class SchurIteration implements Factorization {
    private static final Logger LOG = LoggerFactory.getLogger(SchurIteration.class);

    /** Newton's method corrects what a solve leaves. Nothing corrects that of a linear step. */
    private static final double NEWTON_TOLERANCE = 1e-3;

    private static final double LINEAR_TOLERANCE = 1e-10;

    /** Less than this is rounding. */
    private static final double LEAST_TOLERANCE = 1e-13;

    /** A cycle that leaves more than this share is not worth repeating. */
    private static final double IDLE_CYCLE = 0.9;

    /** A solve with factors takes about as long as so many iterations. */
    private static final int ITERATIONS_PER_SOLVE = 4;

    private final ShiftedMatrix matrix;
    private final Preconditioned system;
    private final Fallback fallback;
    private final boolean linear;
    private @Nullable Factorization direct;

    /** Those of all solves so far, less what as many solves with factors would have cost. */
    private long iterations;

    SchurIteration(ShiftedMatrix matrix, Preconditioned system, Fallback fallback, boolean linear) {
        this.matrix = matrix;
        this.system = system;
        this.fallback = fallback;
        this.linear = linear;
    }

    @Override
    public void solve(double[]... parts) {
        if (direct == null) {
            long before = iterations;
            double left = fallback.isFasterThan(iterations, matrix) ? 1 : iterate(parts);
            LOG.debug("{} iterations for the shift {}", iterations - before, matrix.real());
            iterations -= ITERATIONS_PER_SOLVE;
            if (left > 0 && fallback.isAffordable(matrix)) {
                direct = fallback.takeOver(matrix);
            } else if (left > 0 && linear) {
                throw new ComputationException(
                        "the iteration does not converge: " + Numbers.show(left, 2) + " of the error is left, and "
                                + fallback.objection(matrix),
                        "Try a shorter step, fewer points, or solver: sparse with that memory.");
            } else if (left > 0) {
                // Newton's method then fails, and a shorter step is easier.
                Arrays.fill(parts[0], Double.NaN);
            }
        }
        if (direct != null) {
            direct.solve(parts);
        }
    }

    /** Returns the share of the error that is left if it gives up. Else it returns 0, and the solution in the place of the right-hand side. */
    private double iterate(double[][] right) {
        double[][] x = precondition(right);
        double[][] error = error(right, x);
        Layout layout = matrix.layout();
        double[] scales = system.scales(layout.byBlock(block -> Math.max(norm(block, x), norm(block, error))));
        double goal = Math.max(LEAST_TOLERANCE, (linear ? LINEAR_TOLERANCE : NEWTON_TOLERANCE) / system.contrast());
        double[] weights = DoubleStream.of(scales).map(scale -> 1 / scale).toArray();
        Gmres gmres = new Gmres(layout.size());
        double[][] left = error;
        for (double last = Double.POSITIVE_INFINITY, size = Vectors.norm(scaled(weights, left));
                size > goal;
                last = size, size = Vectors.norm(scaled(weights, left))) {
            if (size > IDLE_CYCLE * last || (Double.isFinite(last) && fallback.isFasterThan(iterations, matrix))) {
                return size;
            }
            long before = iterations;
            Vectors.add(
                    1,
                    scaled(
                            scales,
                            gmres.cycle(
                                    left,
                                    goal,
                                    v -> scaled(weights, precondition(product(scaled(scales, Vectors.copy(v))))))),
                    x);
            if (iterations - before < gmres.length()) {
                return found(x, right);
            }
            left = error(right, x);
        }
        Vectors.add(1, scaled(scales, left), x);
        return found(x, right);
    }

    private static double found(double[][] x, double[][] right) {
        for (int part = 0; part < x.length; part++) {
            System.arraycopy(x[part], 0, right[part], 0, x[part].length);
        }
        return 0;
    }

    private double[][] precondition(double[][] right) {
        iterations++;
        return system.solve(right);
    }

    private double[][] product(double[][] x) {
        double[][] product = new double[x.length][x[0].length];
        system.addProduct(1, x, product);
        return product;
    }

    private double[][] error(double[][] right, double[][] x) {
        double[][] residual = Vectors.copy(right);
        system.addProduct(-1, x, residual);
        return precondition(residual);
    }

    private static double norm(Block block, double[][] v) {
        return Math.sqrt(Stream.of(v)
                .mapToDouble(part -> Vectors.sumOfSquares(part, block.offset(), block.size()))
                .sum());
    }

    /** Multiplies each block in place. */
    private double[][] scaled(double[] factors, double[][] v) {
        for (Block block : matrix.layout().blocks()) {
            double factor = factors[block.number()];
            for (double[] part : v) {
                for (int k = block.offset(), end = block.end(); k < end; k++) {
                    part[k] *= factor;
                }
            }
        }
        return v;
    }
}
