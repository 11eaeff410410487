package org.pdae.solvers.nodal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pdae.api.internal.numerics.Vectors;

/** A row or a column of a complex matrix, from its first entry to its last. */
final class Strip {
    /** What a response has fallen below, as a share of its norm, is lost in any sum. Further down it would be slow to compute with. */
    private static final double NEGLIGIBLE = 1e-100;

    /** One that covers less than this share of its vector is copied out, to free the rest. */
    private static final double SHORT = 0.05;

    private final int from;
    private final int to;

    /** The place of the first element of the parts. Only loops in which that is 0 become vector instructions. */
    private final int offset;

    /** The real part, and the imaginary one unless that is 0. */
    private final double[][] parts;

    /** Takes over one or two whole vectors. */
    Strip(double[]... whole) {
        double[] norms = Stream.of(whole)
                .mapToDouble(part -> Math.sqrt(Vectors.sumOfSquares(part, 0, part.length)))
                .toArray();
        double least = NEGLIGIBLE
                * DoubleStream.of(norms).filter(Double::isFinite).max().orElse(0);
        int first = 0;
        int end = whole[0].length;
        while (first < end && isBelow(least, whole, first)) {
            first++;
        }
        while (first < end && isBelow(least, whole, end - 1)) {
            end--;
        }
        from = first;
        to = end;
        boolean isShort = end - first < SHORT * whole[0].length;
        offset = isShort ? first : 0;
        parts = new double[whole.length == 2 && norms[1] != 0 ? 2 : 1][];
        for (int part = 0; part < parts.length; part++) {
            parts[part] = isShort ? Arrays.copyOfRange(whole[part], first, end) : whole[part];
        }
    }

    private static boolean isBelow(double least, double[][] whole, int place) {
        return Math.abs(whole[0][place]) <= least && Math.abs(whole[whole.length - 1][place]) <= least;
    }

    boolean isEmpty() {
        return from == to;
    }

    /** Subtracts its product with a real or complex vector from one place of another. */
    void subtractProduct(double[][] vector, double[][] out, int place) {
        for (int own = 0; own < parts.length; own++) {
            for (int other = 0; other < vector.length; other++) {
                out[own ^ other][place] -= (own + other == 2 ? -1 : 1)
                        * Vectors.dot(parts[own], from - offset, to - offset, vector[other], offset);
            }
        }
    }

    /** Subtracts it, times the number at one place of a vector, from a stretch of another vector. */
    void subtractTimes(double[][] factors, int place, double[][] out, int start, int stop) {
        int first = Math.max(from, start);
        int end = Math.min(to, stop);
        if (parts.length == 2 && offset == 0) {
            subtract(factors[0][place], -factors[1][place], out[0], first, end);
            subtract(factors[1][place], factors[0][place], out[1], first, end);
            return;
        }
        for (int own = 0; own < parts.length; own++) {
            for (int other = 0; other < factors.length; other++) {
                subtract((own + other == 2 ? -1 : 1) * factors[other][place], parts[own], out[own ^ other], first, end);
            }
        }
    }

    private void subtract(double ofReal, double ofImaginary, double[] target, int first, int end) {
        double[] real = parts[0];
        double[] imaginary = parts[1];
        for (int k = first; k < end; k++) {
            target[k] -= ofReal * real[k] + ofImaginary * imaginary[k];
        }
    }

    private void subtract(double factor, double[] entries, double[] target, int first, int end) {
        if (offset == 0) {
            Vectors.add(-factor, entries, target, first, end);
            return;
        }
        for (int k = first; k < end; k++) {
            target[k] -= factor * entries[k - offset];
        }
    }
}
