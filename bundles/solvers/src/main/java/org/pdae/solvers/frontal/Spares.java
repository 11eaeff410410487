package org.pdae.solvers.frontal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The arrays that one thread is done with. Small fronts would else spend much of their time on memory that is not in the cache. */
final class Spares {
    /** Lengths are rounded up to a multiple of this, so that fronts of like size share their arrays. */
    private static final int STEP = 32;

    /** Longer arrays are not kept: their fronts take far longer than allocating, and they would fill the heap. */
    private static final int LONGEST = 256;

    private final List<ArrayDeque<double[]>> byLength = new ArrayList<>();

    Spares() {
        for (int length = 0; length <= LONGEST; length += STEP) {
            byLength.add(new ArrayDeque<>());
        }
    }

    /** An array that starts with so many zeros. */
    double[] take(int length) {
        if (length > LONGEST) {
            return new double[length];
        }
        int steps = (length + STEP - 1) / STEP;
        double[] spare = byLength.get(steps).pollLast();
        if (spare == null) {
            return new double[steps * STEP];
        }
        Arrays.fill(spare, 0, length, 0);
        return spare;
    }

    void give(double[] array) {
        if (array.length <= LONGEST) {
            byLength.get(array.length / STEP).addLast(array);
        }
    }
}
