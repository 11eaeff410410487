package org.pdae.elements.solver;

import java.util.Arrays;
import org.pdae.api.internal.numerics.Gmres;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.Factorization;
import org.pdae.elements.form.Operator;

/**
 * Solves (σM + K) x = b by GMRES. The preconditioner stands on the left, so what is minimised is nearly the error, whatever the
 * sizes of the elements are.
 *
 * @param sizes those of the unknowns, which weigh them against each other
 */
record Iteration(Operator operator, double real, double imaginary, Factorization preconditioner, double[] sizes) {
    /** Newton's method mends the rest, and gains no more than this in an iteration anyway. */
    private static final double GOAL = 1e-3;

    /** With this many times the goal it still converges. */
    private static final double PASSABLE = 50;

    private static final int MOST_CYCLES = 2;

    /** Overwrites the right side with the solution, and returns whether that will do. */
    boolean solve(double[][] parts) {
        double[][] right = Vectors.copy(parts);
        preconditioner.solve(parts);
        double[] scale = scale(parts);
        double[] weights = Arrays.stream(scale).map(size -> 1 / size).toArray();
        double goal = GOAL * Vectors.norm(times(weights, Vectors.copy(parts)));
        Gmres gmres = new Gmres(scale.length);
        for (int cycle = 0; ; cycle++) {
            double[][] left = Vectors.copy(right);
            Vectors.add(-1, product(parts), left);
            preconditioner.solve(left);
            double size = Vectors.norm(times(weights, left));
            if (!(size > goal) || cycle == MOST_CYCLES) {
                Vectors.add(1, times(scale, left), parts);
                return !(size > PASSABLE * goal);
            }
            Vectors.add(
                    1,
                    times(scale, gmres.cycle(left, goal / 2, v -> {
                        double[][] next = product(times(scale, Vectors.copy(v)));
                        preconditioner.solve(next);
                        return times(weights, next);
                    })),
                    parts);
        }
    }

    private double[] scale(double[][] guess) {
        int nodes = operator.mesh().nodes;
        double[] scale = new double[guess[0].length];
        for (int j = 0; j < sizes.length; j++) {
            double size = sizes[j];
            for (double[] part : guess) {
                size = Math.max(size, Vectors.largest(part, j * nodes, (j + 1) * nodes));
            }
            Arrays.fill(scale, j * nodes, (j + 1) * nodes, size > Double.MIN_NORMAL ? size : 1);
        }
        return scale;
    }

    private static double[][] times(double[] factors, double[][] parts) {
        for (double[] part : parts) {
            Vectors.multiply(factors, part);
        }
        return parts;
    }

    private double[][] product(double[][] v) {
        double[][] out = new double[v.length][v[0].length];
        double[] rate = new double[v[0].length];
        for (int part = 0; part < v.length; part++) {
            Vectors.scale(real, v[part], rate);
            if (v.length > 1) {
                Vectors.add(part == 0 ? -imaginary : imaginary, v[1 - part], rate);
            }
            operator.apply(v[part], rate, out[part]);
        }
        return out;
    }
}
