package org.pdae.solvers.nodal;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntBinaryOperator;

/** Entries of a complex matrix, grouped by a key such as their row or its node: those of key k are start[k] to before start[k + 1]. */
final class SparseRows {
    final int[] start;
    final int[] rows;
    final int[] columns;
    final double[] re;
    final double[] im;

    /** The source is visited twice. A negative key leaves an entry out. */
    SparseRows(Consumer<ShiftedMatrix.Visitor> source, int keys, IntBinaryOperator key) {
        start = new int[keys + 1];
        source.accept((row, column, a, b) -> start[key.applyAsInt(row, column) + 1]++);
        start[0] = 0;
        Arrays.setAll(start, k -> k == 0 ? start[0] : start[k - 1] + start[k]);
        rows = new int[start[keys]];
        columns = new int[rows.length];
        re = new double[rows.length];
        im = new double[rows.length];
        int[] next = start.clone();
        source.accept((row, column, a, b) -> {
            int group = key.applyAsInt(row, column);
            if (group >= 0) {
                int at = next[group]++;
                rows[at] = row;
                columns[at] = column;
                re[at] = a;
                im[at] = b;
            }
        });
    }

    /** Subtracts an entry times its element of x from one place of a real or complex vector. */
    void subtract(int entry, double[][] x, double[][] from, int place) {
        int column = columns[entry];
        if (x.length == 1) {
            from[0][place] -= re[entry] * x[0][column];
        } else {
            from[0][place] -= re[entry] * x[0][column] - im[entry] * x[1][column];
            from[1][place] -= re[entry] * x[1][column] + im[entry] * x[0][column];
        }
    }
}
