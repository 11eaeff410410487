package org.pdae.api.internal.numerics;

import org.pdae.api.ComputationException;

/** Where a matrix has entries near its diagonal. Each row stores only its own part, so a wide row does not widen the rest. */
public final class Band {
    /** Some JVMs keep a few words of an array for its header. */
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    final int size;

    /** The position in the band's order of each element of a vector. */
    final int[] place;

    final boolean isInOrder;

    /** Whether no row ends before the one above it does, so that elimination without swaps fills nothing. */
    final boolean isClosed;

    /** The last row with an entry in each column, and the last column with one in each row. */
    final int[] lastRow;

    final int[] lastColumn;

    /** Entry (r, c) is stored at origin[r] + c. */
    final int[] origin;

    private final long length;

    /** Gives each row room for what any row that may be swapped with it holds. It takes over the arrays. */
    public Band(int[] place, int[] lastRow, int[] lastColumn) {
        this.place = place;
        this.lastRow = lastRow;
        this.lastColumn = lastColumn;
        size = place.length;
        origin = new int[size];
        boolean ordered = true;
        boolean closed = true;
        long total = 0;
        int first = 0;
        int seen = 0;
        int reach = 0;
        for (int r = 0; r < size; r++) {
            ordered &= place[r] == r;
            closed &= r == 0 || lastColumn[r] >= lastColumn[r - 1];
            lastRow[r] = Math.max(lastRow[r], r > 0 ? lastRow[r - 1] : 0);
            while (lastRow[first] < r) {
                first++;
            }
            while (seen <= lastRow[r]) {
                reach = Math.max(reach, lastColumn[seen++]);
            }
            origin[r] = (int) total - first;
            total += reach - first + 1;
        }
        isInOrder = ordered;
        isClosed = closed;
        length = total;
    }

    /** Returns the position of a node on a ring that is ordered as 0, last, 1, last - 1, ..., so that neighbours stay near. */
    public static int folded(int node, int nodes) {
        return 2 * node < nodes ? 2 * node : 2 * (nodes - node) - 1;
    }

    /** Returns room for the entries, all 0. */
    public double[] allocate() {
        if (length > LONGEST_ARRAY) {
            throw new ComputationException(
                    "the band of the matrix is too wide to store", "Use fewer points, or another solver.");
        }
        return new double[(int) length];
    }

    /** Returns where column 0 of a row would be stored. Rows and columns count in the band's order. */
    public int origin(int row) {
        return origin[row];
    }
}
