package org.pdae.solvers.frontal;

import java.util.Arrays;
import java.util.List;
import org.pdae.api.Workers;

/**
 * The dense matrix of a supernode. It starts with the rows and columns that its children found no pivot for. These and its own are
 * fully summed, and so may hold pivots. What their elimination leaves is added to the parent's front.
 */
final class Front {
    /** A pivot is at least this share of the largest in its column, or else it is left to the parent. The customary value. */
    private static final double THRESHOLD = 0.01;

    /** Rows are swapped only for a pivot that is so many times better. */
    private static final double SWAP_RATIO = 2;

    /** So many pivots are applied to the other columns at once. Their columns stay in the second cache meanwhile. */
    private static final int PANEL = 32;

    /** The columns in a thread's task. It is even, so that real ones pair up alike on any number of threads. */
    private static final int TASK = 64;

    /** A smaller front is updated sooner than another thread wakes up. */
    private static final int SHARED_SIZE = 256;

    private final Supernode node;
    private final Arithmetic arithmetic;
    private final int parts;
    private final int delayed;
    private final int size;

    /** The places of its rows and of its columns. */
    private final int[] rows;

    private final int[] columns;
    private final double[][] values;
    private int pivots;

    /** Adds up what the children have left. */
    Front(Supernode node, List<Front> children, Arithmetic arithmetic, Spares spares) {
        this.node = node;
        this.arithmetic = arithmetic;
        parts = arithmetic.parts;
        int passed = 0;
        for (Front child : children) {
            passed += child.unpivoted();
        }
        delayed = passed;
        size = delayed + node.places.length;
        rows = new int[size];
        System.arraycopy(node.places, 0, rows, delayed, node.places.length);
        columns = rows.clone();
        values = new double[parts * size][];
        for (int j = 0; j < values.length; j++) {
            values[j] = j < parts * summed() ? new double[size] : spares.take(size);
        }
        int first = 0;
        for (Front child : children) {
            absorb(child, first, spares);
            first += child.unpivoted();
        }
    }

    private int summed() {
        return delayed + node.own;
    }

    /** The number of fully summed columns that have no pivot. */
    int unpivoted() {
        return summed() - pivots;
    }

    /** The child's columns without a pivot go to the positions from first on. */
    private void absorb(Front child, int first, Spares spares) {
        int[] position = new int[child.size];
        for (int k = child.pivots; k < child.summed(); k++) {
            position[k] = first + k - child.pivots;
            rows[position[k]] = child.rows[k];
            columns[position[k]] = child.columns[k];
        }
        for (int k = child.summed(); k < child.size; k++) {
            position[k] = delayed + child.node.inParent[k - child.summed()];
        }
        for (int j = child.pivots; j < child.size; j++) {
            for (int part = 0; part < parts; part++) {
                double[] left = child.values[parts * j + part];
                scatter(left, child.pivots, position, values[parts * position[j] + part]);
                if (j >= child.summed()) {
                    spares.give(left);
                }
            }
        }
    }

    private static void scatter(double[] column, int from, int[] position, double[] sum) {
        for (int i = from; i < position.length; i++) {
            sum[position[i]] += column[i];
        }
    }

    /** Adds its share of the entries of the matrix, which are given by part. */
    void add(AssemblyTree tree, double[][] entries) {
        for (int part = 0; part < parts; part++) {
            for (int k = tree.start[node.number]; k < tree.start[node.number + 1]; k++) {
                values[parts * (delayed + tree.columns[k]) + part][delayed + tree.rows[k]] +=
                        entries[part][tree.entries[k]];
            }
        }
    }

    /** Takes all pivots that are good enough. A column that has none may get one from the elimination of others. */
    FrontFactors eliminate(Workers workers) {
        for (int before = -1; before < pivots && unpivoted() > 0; ) {
            before = pivots;
            for (int end = summed(); pivots < end; ) {
                if (!eliminatePanel(Math.min(pivots + PANEL, end), workers)) {
                    swapColumns(pivots, --end);
                }
            }
        }
        double[][] factors = values.clone();
        for (int j = parts * pivots; j < factors.length; j++) {
            factors[j] = Arrays.copyOf(values[j], pivots);
        }
        return new FrontFactors(rows, columns, pivots, factors);
    }

    /** Returns false if it stops early, at a column without a pivot. */
    private boolean eliminatePanel(int end, Workers workers) {
        Workers.checkCancelled();
        int first = pivots;
        for (; pivots < end; pivots++) {
            arithmetic.forward(values, first, pivots, size, values, pivots, pivots + 1);
            int row = pivotRow(pivots);
            if (row < 0) {
                update(first, pivots + 1, workers);
                return false;
            }
            if (row != pivots) {
                swapRows(pivots, row);
            }
            arithmetic.divide(values, pivots, size);
        }
        update(first, pivots, workers);
        return true;
    }

    /** Applies the pivots from one on to the columns from one on. */
    private void update(int pivot, int column, Workers workers) {
        (size < SHARED_SIZE ? Workers.ONE : workers).forEach((size - column + TASK - 1) / TASK, task -> {
            int first = column + task * TASK;
            arithmetic.forward(values, pivot, pivots, size, values, first, Math.min(first + TASK, size));
        });
    }

    /** -1 if no fully summed row will do. */
    private int pivotRow(int k) {
        int best = k;
        double largest = SWAP_RATIO * arithmetic.magnitude(values, k, k);
        for (int i = k + 1; i < summed(); i++) {
            double magnitude = arithmetic.magnitude(values, i, k);
            if (magnitude > largest) {
                largest = magnitude;
                best = i;
            }
        }
        double limit = arithmetic.magnitude(values, best, k) / THRESHOLD;
        for (int i = summed(); i < size; i++) {
            if (arithmetic.magnitude(values, i, k) > limit) {
                return -1;
            }
        }
        return limit == 0 ? -1 : best;
    }

    private void swapRows(int one, int other) {
        swap(rows, one, other);
        for (double[] column : values) {
            double value = column[one];
            column[one] = column[other];
            column[other] = value;
        }
    }

    private void swapColumns(int one, int other) {
        swap(columns, one, other);
        for (int part = 0; part < parts; part++) {
            double[] column = values[parts * one + part];
            values[parts * one + part] = values[parts * other + part];
            values[parts * other + part] = column;
        }
    }

    private static void swap(int[] places, int one, int other) {
        int place = places[one];
        places[one] = places[other];
        places[other] = place;
    }
}
