package org.pdae.orchestrator.stability;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.pdae.api.internal.numerics.Vectors;

/** Vectors in parts: one array if they are real, and two if they are complex. */
final class Parted {
    private Parted() {}

    /** Scales it to the length 1, and returns it. */
    static double[][] unit(double[][] v) {
        double factor = 1 / Vectors.norm(v);
        for (double[] part : v) {
            Vectors.scale(factor, part, part);
        }
        return v;
    }

    /** out += (re + i im) v, where out has all the parts that this needs. */
    static void add(double re, double im, double[][] v, double[][] out) {
        Vectors.add(re, v, out);
        if (im != 0) {
            Vectors.add(im, v[0], out[1]);
            if (v.length == 2) {
                Vectors.add(-im, v[1], out[0]);
            }
        }
    }

    /** Takes from v what lies along some orthonormal vectors, and adds the shares to a real and an imaginary array. */
    static void orthogonalise(double[][] v, List<double[][]> basis, double[][] shares) {
        for (int k = 0; k < basis.size(); k++) {
            double[][] q = basis.get(k);
            double re = Vectors.dot(q, v);
            double im = v.length == 1 ? 0 : Vectors.dot(q[0], v[1]) - (q.length == 1 ? 0 : Vectors.dot(q[1], v[0]));
            add(-re, -im, q, v);
            shares[0][k] += re;
            shares[1][k] += im;
        }
    }

    static void orthogonalise(double[][] v, List<double[][]> basis) {
        orthogonalise(v, basis, new double[2][basis.size()]);
    }

    /** The complex combination of the first so many of some vectors. */
    static double[][] combination(double[][] weights, List<double[][]> vectors) {
        double[][] sum = new double[2][vectors.get(0)[0].length];
        for (int k = 0; k < weights[0].length; k++) {
            add(weights[0][k], weights[1][k], vectors.get(k), sum);
        }
        return sum;
    }

    /** A complex vector, turned and scaled so that its largest entry within a range is 1. */
    static double[][] phased(double[][] v, int from, int to) {
        int largest = from;
        for (int k = from; k < to; k++) {
            largest = v[0][k] * v[0][k] + v[1][k] * v[1][k]
                            > v[0][largest] * v[0][largest] + v[1][largest] * v[1][largest]
                    ? k
                    : largest;
        }
        Complex factor = new Complex(v[0][largest], v[1][largest]).reciprocal();
        double[][] turned = new double[2][v[0].length];
        add(factor.getReal(), factor.getImaginary(), v, turned);
        return turned;
    }
}
