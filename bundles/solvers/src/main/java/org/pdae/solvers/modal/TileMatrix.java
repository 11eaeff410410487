package org.pdae.solvers.modal;

import java.util.Arrays;

/**
 * A small matrix for each mode of a tile: {@code entries[row][column][mode]}, with null for an entry that is 0 in all.
 * In a vector, component j of the tile's modes starts at {@code offset + j * stride}.
 */
record TileMatrix(double[][][] entries, int lanes) {
    private static final ThreadLocal<double[][]> SCRATCH = ThreadLocal.withInitial(() -> new double[0][]);

    /** Working arrays of this thread. */
    static double[][] scratch(int arrays) {
        if (SCRATCH.get().length < arrays) {
            SCRATCH.set(new double[arrays][Lanes.WIDTH]);
        }
        return SCRATCH.get();
    }

    /** out = factor * this * v, or out += that. */
    void multiply(double factor, double[] v, double[] out, boolean adding, int offset, int stride) {
        int m = entries.length;
        double[][] work = scratch(m + 1);
        for (int j = 0; j < m; j++) {
            System.arraycopy(v, offset + j * stride, work[j], 0, lanes);
        }
        for (int i = 0; i < m; i++) {
            if (adding) {
                System.arraycopy(out, offset + i * stride, work[m], 0, lanes);
            } else {
                Arrays.fill(work[m], 0);
            }
            for (int j = 0; j < m; j++) {
                if (entries[i][j] != null) {
                    Lanes.addProduct(factor, entries[i][j], work[j], work[m], lanes);
                }
            }
            System.arraycopy(work[m], 0, out, offset + i * stride, lanes);
        }
    }
}
