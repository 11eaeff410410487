package org.pdae.elements.mesh;

import java.util.Arrays;
import org.pdae.api.internal.numerics.Vectors;

/** Polynomials of one degree on [-1, 1], by their values at the Gauss-Lobatto nodes. Matrices are flat, row after row. */
public final class Lobatto {
    /** A transfer keeps the moments up to two below the degree, and a sphere's amount is the second. */
    public static final int LEAST_DEGREE = 4;

    /** Beyond this, rounding and the cost of an element outgrow the gain. */
    public static final int MOST_DEGREE = 16;

    /** Newton's method has all digits of a node after about five. */
    private static final int ITERATIONS = 10;

    private static final Lobatto[] BY_DEGREE = new Lobatto[MOST_DEGREE + 1];

    public final int degree;
    public final double[] nodes;
    public final double[] weights;

    /** Takes values to slopes, and to second derivatives. */
    public final double[] slope;

    public final double[] curvature;

    /** Takes values to the coefficients of Legendre's polynomials. */
    public final double[] analysis;

    private final double[] barycentric;

    private Lobatto(int p) {
        degree = p;
        int n = p + 1;
        nodes = new double[n];
        weights = new double[n];
        barycentric = new double[n];
        analysis = new double[n * n];
        double[] legendre = new double[n];
        for (int i = 0; i < n; i++) {
            double x = -Math.cos(Math.PI * i / p);
            for (int k = 0; k < ITERATIONS; k++) {
                legendre(x, legendre);
                x -= (x * legendre[p] - legendre[p - 1]) / (n * legendre[p]);
            }
            nodes[i] = 2 * i == p ? 0 : 2 * i > p ? -nodes[p - i] : x;
            legendre(nodes[i], legendre);
            weights[i] = 2 / (p * n * legendre[p] * legendre[p]);
            barycentric[i] = 1 / legendre[p];
            for (int k = 0; k < n; k++) {
                // The rule is not exact for the square of the last polynomial.
                analysis[k * n + i] = (k < p ? k + 0.5 : p / 2.0) * weights[i] * legendre[k];
            }
        }
        slope = new double[n * n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (j != i) {
                    slope[i * n + j] = barycentric[j] / barycentric[i] / (nodes[i] - nodes[j]);
                    slope[i * n + i] -= slope[i * n + j];
                }
            }
        }
        curvature = new double[n * n];
        for (int k = 0; k < n * n; k++) {
            for (int m = 0; m < n; m++) {
                curvature[k] += slope[k / n * n + m] * slope[m * n + k % n];
            }
        }
    }

    /** Returns those of a degree. Threads may race to make them, since they never change. */
    public static Lobatto of(int degree) {
        Lobatto known = BY_DEGREE[degree];
        if (known == null) {
            known = new Lobatto(degree);
            BY_DEGREE[degree] = known;
        }
        return known;
    }

    /** Fills an array with Legendre's polynomials at a place. */
    static void legendre(double x, double[] out) {
        out[0] = 1;
        out[1] = x;
        for (int k = 1; k + 1 < out.length; k++) {
            double inverse = 1.0 / (k + 1);
            out[k + 1] = (2 * k + 1) * inverse * x * out[k] - k * inverse * out[k - 1];
        }
    }

    /** The weights of the nodes' values in the value at a place. */
    double[] basis(double x) {
        double[] basis = new double[degree + 1];
        double sum = 0;
        for (int i = 0; i <= degree; i++) {
            if (x == nodes[i]) {
                Arrays.fill(basis, 0);
                basis[i] = 1;
                return basis;
            }
            basis[i] = barycentric[i] / (x - nodes[i]);
            sum += basis[i];
        }
        Vectors.scale(1 / sum, basis, basis);
        return basis;
    }

    /** The same for straight lines between the nodes. */
    double[] hats(double x) {
        double[] basis = new double[degree + 1];
        int low = 0;
        while (low < degree - 1 && nodes[low + 1] < x) {
            low++;
        }
        basis[low + 1] = (x - nodes[low]) / (nodes[low + 1] - nodes[low]);
        basis[low] = 1 - basis[low + 1];
        return basis;
    }

    /** The coefficient of one of Legendre's polynomials in the values that start at an index. */
    public double coefficient(int k, double[] values, int from) {
        double sum = 0;
        for (int i = 0, row = k * (degree + 1); i <= degree; i++) {
            sum += analysis[row + i] * values[from + i];
        }
        return sum;
    }

    /**
     * Writes the slopes of the values that start at an index. Sums and differences of mirrored nodes halve the work, and
     * taking the first value off keeps an offset out of the rounding.
     */
    void differentiate(double[] in, int from, double scale, double[] out) {
        int p = degree;
        double level = in[from];
        for (int i = 0; 2 * i <= p; i++) {
            double low = 0;
            double high = 0;
            for (int j = 0, row = i * (p + 1); j <= p; j++) {
                double weight = slope[row + j];
                low += weight * (in[from + j] - level);
                high -= weight * (in[from + p - j] - level);
            }
            out[from + i] = scale * low;
            out[from + p - i] = scale * high;
        }
    }
}
