package org.pdae.rungekutta;

import java.util.Arrays;

/** Whole-array loops, plain enough for the JIT to vectorise. */
final class Vectors {
    private Vectors() {}

    /** out = factor * v. */
    static void scale(double factor, double[] v, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] = factor * v[k];
        }
    }

    /** out += factor * v. */
    static void add(double factor, double[] v, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] += factor * v[k];
        }
    }

    /** out = Σ weights[i] * vectors[i]. */
    static void combine(double[] weights, double[][] vectors, double[] out) {
        if (weights.length == 3) {
            combine(weights[0], vectors[0], weights[1], vectors[1], weights[2], vectors[2], out);
        } else {
            Arrays.fill(out, 0);
            add(weights, vectors, out);
        }
    }

    private static void combine(double a, double[] x, double b, double[] y, double c, double[] z, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] = a * x[k] + b * y[k] + c * z[k];
        }
    }

    /** out = a + b. */
    static void sum(double[] a, double[] b, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] = a[k] + b[k];
        }
    }

    /** out += Σ weights[i] * vectors[i]. */
    static void add(double[] weights, double[][] vectors, double[] out) {
        int i = 0;
        for (; i + 3 <= weights.length; i += 3) {
            add(weights[i], vectors[i], weights[i + 1], vectors[i + 1], weights[i + 2], vectors[i + 2], out);
        }
        for (; i < weights.length; i++) {
            add(weights[i], vectors[i], out);
        }
    }

    private static void add(double a, double[] x, double b, double[] y, double c, double[] z, double[] out) {
        for (int k = 0; k < out.length; k++) {
            out[k] += a * x[k] + b * y[k] + c * z[k];
        }
    }
}
