package org.pdae.solvers.nodal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pdae.api.internal.numerics.Vectors;

/** A row or a column of a complex matrix, from its first entry to its last. */
final class Strip {
    /** What a response has fallen below, as a share of its peak, is lost in any sum. Further down it would be slow to compute with. */
    private static final double NEGLIGIBLE = 1e-150;

    private final int from;

    /** The real part, and the imaginary one unless that is 0. */
    private final double[][] parts;

    /** Takes one or two whole vectors. */
    Strip(double[]... whole) {
        double[] sizes = Stream.of(whole)
                .mapToDouble(part -> Vectors.largest(part, 0, part.length))
                .toArray();
        double least = NEGLIGIBLE * DoubleStream.of(sizes).max().orElse(0);
        int first = 0;
        int end = whole[0].length;
        while (first < end && isBelow(least, whole, first)) {
            first++;
        }
        while (first < end && isBelow(least, whole, end - 1)) {
            end--;
        }
        from = first;
        parts = new double[whole.length == 2 && sizes[1] > 0 ? 2 : 1][];
        for (int part = 0; part < parts.length; part++) {
            parts[part] = end - first == whole[part].length ? whole[part] : Arrays.copyOfRange(whole[part], first, end);
        }
    }

    private static boolean isBelow(double least, double[][] whole, int place) {
        return Math.abs(whole[0][place]) <= least && Math.abs(whole[whole.length - 1][place]) <= least;
    }

    boolean isEmpty() {
        return parts[0].length == 0;
    }

    /** Subtracts its product with a real or complex vector from one place of another. */
    void subtractProduct(double[][] vector, double[][] out, int place) {
        for (int own = 0; own < parts.length; own++) {
            for (int other = 0; other < vector.length; other++) {
                out[own ^ other][place] -= (own + other == 2 ? -1 : 1) * Vectors.dot(parts[own], vector[other], from);
            }
        }
    }

    /** Subtracts it, times the number at one place of a vector, from another vector. */
    void subtractTimes(double[][] factors, int place, double[][] out) {
        for (int own = 0; own < parts.length; own++) {
            for (int other = 0; other < factors.length; other++) {
                double factor = (own + other == 2 ? -1 : 1) * factors[other][place];
                double[] entries = parts[own];
                double[] target = out[own ^ other];
                if (factor == 0) {
                    continue;
                }
                if (from == 0) {
                    Vectors.add(-factor, entries, target, 0, entries.length);
                    continue;
                }
                for (int k = 0; k < entries.length; k++) {
                    target[from + k] -= factor * entries[k];
                }
            }
        }
    }
}
