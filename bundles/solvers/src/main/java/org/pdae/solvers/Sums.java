package org.pdae.solvers;

import java.util.stream.Stream;

/** Sums over parts of vectors. */
public final class Sums {
    private Sums() {}

    /** Returns the sum of squares, in four chains so that the additions overlap. */
    public static double ofSquares(double[] v, int from, int length) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int end = from + length;
        int k = from;
        for (; k < end - 3; k += 4) {
            a += v[k] * v[k];
            b += v[k + 1] * v[k + 1];
            c += v[k + 2] * v[k + 2];
            d += v[k + 3] * v[k + 3];
        }
        for (; k < end; k++) {
            a += v[k] * v[k];
        }
        return a + b + c + d;
    }

    /** Returns the scalar product. */
    public static double dot(double[] x, double[] y) {
        double a = 0;
        double b = 0;
        int k = 0;
        for (; k < x.length - 3; k += 4) {
            a += x[k] * y[k] + x[k + 1] * y[k + 1];
            b += x[k + 2] * y[k + 2] + x[k + 3] * y[k + 3];
        }
        for (; k < x.length; k++) {
            a += x[k] * y[k];
        }
        return a + b;
    }

    /** Returns a copy of the parts of a real or complex vector. */
    public static double[][] copy(double[][] v) {
        return Stream.of(v).map(double[]::clone).toArray(double[][]::new);
    }

    /** Adds factor * v to out, part by part. */
    public static void add(double factor, double[][] v, double[][] out) {
        for (int part = 0; part < v.length; part++) {
            add(factor, v[part], out[part], 0, v[part].length);
        }
    }

    /** Adds factor * v to out, from one index to before another. */
    public static void add(double factor, double[] v, double[] out, int from, int to) {
        for (int k = from; k < to; k++) {
            out[k] += factor * v[k];
        }
    }
}
