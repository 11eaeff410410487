package org.pdae.solvers.nodal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pdae.api.internal.layout.BlockJacobian;
import org.pdae.api.internal.layout.BlockMatrix;
import org.pdae.api.system.GridMatrix;

/** Where the entries of σM + K lie, column by column in the order of elimination. It holds those that have ever been other than 0, or are expected to be. */
final class SparseColumns {
    /** The entries of the k-th column are those from start[k] to before start[k + 1]. */
    final int[] start;

    final int[] rows;

    /** The place of each column. */
    final int[] columns;

    /** For each array of values of M, and then of K: the entry to which each value is added; -1 for none. */
    private final int[][] entryOf;

    /** Says which zeros get an entry. */
    interface Expectation {
        Expectation NONE = (row, column, single) -> false;

        boolean expects(int row, int column, boolean single);
    }

    private interface Visitor {
        void value(int array, int number, int row, int column);
    }

    /** Takes in the entries of an earlier one, whose matrices were assembled alike. */
    SparseColumns(BlockJacobian matrices, int[] columns, @Nullable SparseColumns earlier, Expectation expectation) {
        this.columns = columns;
        int n = columns.length;
        int[] step = new int[n];
        IntStream.range(0, n).forEach(k -> step[columns[k]] = k);
        double[][] values = matrices.arrays();
        entryOf = Stream.of(values).map(own -> new int[own.length]).toArray(int[][]::new);
        int[] ends = new int[n + 1];
        int singlesOfMass = matrices.mass().bands().size();
        forEach(matrices, (array, k, row, column) -> {
            boolean single = array == singlesOfMass || array == values.length - 1;
            boolean present = values[array][k] != 0
                    || (earlier != null && earlier.entryOf[array][k] >= 0)
                    || (column >= 0 && column < n && expectation.expects(row, column, single));
            entryOf[array][k] = present ? ends[step[column] + 1]++ : -1;
        });
        Arrays.setAll(ends, k -> k == 0 ? ends[0] : ends[k - 1] + ends[k]);
        int[] repeated = new int[ends[n]];
        forEach(matrices, (array, k, row, column) -> {
            if (entryOf[array][k] >= 0) {
                entryOf[array][k] += ends[step[column]];
                repeated[entryOf[array][k]] = row;
            }
        });
        start = new int[n + 1];
        rows = merged(ends, repeated);
        for (int[] own : entryOf) {
            Arrays.setAll(own, k -> own[k] < 0 ? -1 : repeated[own[k]]);
        }
    }

    /** Gives the values in one place one entry, and puts its number in the place of their row. */
    private int[] merged(int[] ends, int[] repeated) {
        int[] distinct = new int[repeated.length];
        int[] entryOfRow = new int[columns.length];
        Arrays.fill(entryOfRow, -1);
        int count = 0;
        for (int k = 0; k < columns.length; k++) {
            for (int e = ends[k]; e < ends[k + 1]; e++) {
                int row = repeated[e];
                if (entryOfRow[row] < start[k]) {
                    distinct[count] = row;
                    entryOfRow[row] = count++;
                }
                repeated[e] = entryOfRow[row];
            }
            start[k + 1] = count;
        }
        return Arrays.copyOf(distinct, count);
    }

    private static void forEach(BlockJacobian matrices, Visitor visitor) {
        int array = 0;
        for (BlockMatrix matrix : List.of(matrices.mass(), matrices.stiffness())) {
            for (GridMatrix.Band band : matrix.bands()) {
                int row = matrix.firstRow(band);
                int column = matrix.firstColumn(band);
                int down = matrix.isRow(band) ? 0 : 1;
                int across = matrix.isColumn(band) ? 0 : 1;
                for (int p = 0; p < band.values().length; p++) {
                    visitor.value(array, p, row + down * p, column + across * p);
                }
                array++;
            }
            for (int k = 0; k < matrix.values().length; k++) {
                visitor.value(array, k, matrix.rows()[k], matrix.columns()[k]);
            }
            array++;
        }
    }

    /** The values of the entries of mass * M + stiffness * K; empty if one lies where it has none. */
    Optional<double[]> values(BlockJacobian matrices, double mass, double stiffness) {
        double[] entries = new double[rows.length];
        double[][] arrays = matrices.arrays();
        int ofMass = matrices.mass().bands().size() + 1;
        for (int a = 0; a < (stiffness == 0 ? ofMass : arrays.length); a++) {
            if (!add(a < ofMass ? mass : stiffness, arrays[a], entryOf[a], entries)) {
                return Optional.empty();
            }
        }
        return Optional.of(entries);
    }

    private static boolean add(double factor, double[] values, int[] entryOf, double[] entries) {
        for (int k = 0; k < values.length; k++) {
            if (entryOf[k] >= 0) {
                entries[entryOf[k]] += factor * values[k];
            } else if (values[k] != 0) {
                return false;
            }
        }
        return true;
    }

    /** The sum of magnitudes in each row, for a weight of each column. The imaginary parts may be absent. */
    double[] rowSizes(double[] re, double[] im, double[] weights) {
        double[] sizes = new double[columns.length];
        for (int k = 0; k < columns.length; k++) {
            double weight = weights[columns[k]];
            for (int e = start[k]; e < start[k + 1]; e++) {
                sizes[rows[e]] += weight * (Math.abs(re[e]) + (im.length > 0 ? Math.abs(im[e]) : 0));
            }
        }
        return sizes;
    }
}
