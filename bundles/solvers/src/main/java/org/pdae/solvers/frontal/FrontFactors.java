package org.pdae.solvers.frontal;

/** The rows of U and the columns of L that one front has given. Its solves gather their values in a scratch vector. */
final class FrontFactors {
    /** The places of the front's rows and columns, those of the pivots first. */
    private final int[] rows;

    private final int[] columns;
    private final int pivots;

    /** The columns of the pivots are whole, and the others end with the rows of the pivots. */
    private final double[][] values;

    FrontFactors(int[] rows, int[] columns, int pivots, double[][] values) {
        this.rows = rows;
        this.columns = columns;
        this.pivots = pivots;
        this.values = values;
    }

    int size() {
        return rows.length;
    }

    int pivots() {
        return pivots;
    }

    void forward(Arithmetic arithmetic, double[][] right, double[][] scratch) {
        gather(right, rows, 0, size(), scratch);
        arithmetic.forward(values, 0, pivots, size(), scratch, 0, 1);
        scatter(scratch, rows, size(), right);
    }

    void backward(Arithmetic arithmetic, double[][] right, double[][] solution, double[][] scratch) {
        gather(right, rows, 0, pivots, scratch);
        gather(solution, columns, pivots, size(), scratch);
        arithmetic.backward(values, pivots, size(), scratch);
        scatter(scratch, columns, pivots, solution);
    }

    private static void gather(double[][] vector, int[] places, int from, int to, double[][] scratch) {
        for (int part = 0; part < scratch.length; part++) {
            double[] all = vector[part];
            double[] own = scratch[part];
            for (int k = from; k < to; k++) {
                own[k] = all[places[k]];
            }
        }
    }

    private static void scatter(double[][] scratch, int[] places, int count, double[][] vector) {
        for (int part = 0; part < scratch.length; part++) {
            double[] all = vector[part];
            double[] own = scratch[part];
            for (int k = 0; k < count; k++) {
                all[places[k]] = own[k];
            }
        }
    }
}
