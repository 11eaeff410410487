package org.pdae.solvers.modal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A sum of products of arrays over the modes of a tile. It takes several in each pass, since a pass costs a load and a store. */
final class Products {
    private final double[][] left;
    private final double[][] right;
    private int terms;

    Products(int most) {
        left = new double[most][];
        right = new double[most][];
    }

    /** Adds the term a * b. Null stands for zeros. */
    void add(double @Nullable [] a, double[] b) {
        if (a != null) {
            left[terms] = a;
            right[terms++] = b;
        }
    }

    /** Overwrites out with the sum, and starts a new one. */
    void moveTo(double[] out, int count) {
        int k = terms % 4;
        k = k == 0 ? Math.min(terms, 4) : k;
        switch (k) {
            case 0 -> Arrays.fill(out, 0, count, 0);
            case 1 -> one(left[0], right[0], out, count);
            case 2 -> two(left[0], right[0], left[1], right[1], out, count);
            case 3 -> three(left, right, out, count);
            default -> four(left, right, out, count);
        }
        for (; k < terms; k += 4) {
            addFour(left, right, k, out, count);
        }
        terms = 0;
    }

    private static void one(double[] a, double[] x, double[] out, int count) {
        for (int k = 0; k < count; k++) {
            out[k] = a[k] * x[k];
        }
    }

    private static void two(double[] a, double[] x, double[] b, double[] y, double[] out, int count) {
        for (int k = 0; k < count; k++) {
            out[k] = a[k] * x[k] + b[k] * y[k];
        }
    }

    private static void three(double[][] left, double[][] right, double[] out, int count) {
        double[] a = left[0], b = left[1], c = left[2], x = right[0], y = right[1], z = right[2];
        for (int k = 0; k < count; k++) {
            out[k] = a[k] * x[k] + b[k] * y[k] + c[k] * z[k];
        }
    }

    private static void four(double[][] left, double[][] right, double[] out, int count) {
        double[] a = left[0],
                b = left[1],
                c = left[2],
                d = left[3],
                w = right[0],
                x = right[1],
                y = right[2],
                z = right[3];
        for (int k = 0; k < count; k++) {
            out[k] = a[k] * w[k] + b[k] * x[k] + (c[k] * y[k] + d[k] * z[k]);
        }
    }

    private static void addFour(double[][] left, double[][] right, int first, double[] out, int count) {
        double[] a = left[first], b = left[first + 1], c = left[first + 2], d = left[first + 3];
        double[] w = right[first], x = right[first + 1], y = right[first + 2], z = right[first + 3];
        for (int k = 0; k < count; k++) {
            out[k] += a[k] * w[k] + b[k] * x[k] + (c[k] * y[k] + d[k] * z[k]);
        }
    }
}
