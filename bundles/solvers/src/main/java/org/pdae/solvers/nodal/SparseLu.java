package org.pdae.solvers.nodal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.BlockJacobian;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.system.Factorization;
import org.pdae.solvers.Balance;

/** Factors the matrices of one system. Pivots and fill are found once, and again only when a matrix no longer suits them. */
final class SparseLu implements Factorizer {
    /** A hundred times what is chosen, so that pivots outlast a change of the step. Refinement or Newton's method wins it back. */
    private static final double MOST_MULTIPLIER = 100 / Elimination.THRESHOLD;

    private final int[] order;
    private @Nullable SparseColumns pattern;
    private @Nullable Elimination elimination;

    /** Of each place, so that the choice of pivots does not depend on units. */
    private double[] weights = {};

    /** The order is that of the columns. */
    SparseLu(int[] order) {
        this.order = order;
    }

    @Override
    public Factorization factor(ShiftedMatrix matrix, double... sizes) {
        BlockJacobian matrices = matrix.matrices();
        Optional<double[]> fitting =
                Optional.ofNullable(pattern).flatMap(own -> own.values(matrices, matrix.real(), 1));
        if (pattern == null || fitting.isEmpty()) {
            pattern = new SparseColumns(matrices, order, pattern, SparseColumns.Expectation.NONE);
            elimination = null;
        }
        SparseColumns columns = pattern;
        double[] re =
                fitting.or(() -> columns.values(matrices, matrix.real(), 1)).orElseThrow();
        double[] im = matrix.parts() == 1
                ? new double[0]
                : columns.values(matrices, matrix.imaginary(), 0).orElseThrow();
        if (elimination != null) {
            SparseFactors factors = new SparseFactors(elimination, re, im);
            if (factors.largestMultiplier(columns.rowSizes(re, im, weights)) <= MOST_MULTIPLIER) {
                return factors;
            }
        }
        // The real shift of the same magnitude stands in for a complex one.
        double[] plain = columns.values(matrices, Math.hypot(matrix.real(), matrix.imaginary()), 1)
                .orElseThrow();
        weights = weights(columns, plain, matrix.layout(), sizes);
        elimination = new Elimination(columns, plain, columns.rowSizes(plain, new double[0], weights));
        return new SparseFactors(elimination, re, im);
    }

    private static double[] weights(SparseColumns columns, double[] values, Layout layout, double[] sizes) {
        int n = layout.blocks().size();
        double[] blockOf = layout.spread(layout.byBlock(Block::number));
        double[][] couplings = new double[n][n];
        for (int k = 0; k < blockOf.length; k++) {
            for (int e = columns.start[k]; e < columns.start[k + 1]; e++) {
                Block rows = layout.block((int) blockOf[columns.rows[e]]);
                // The rows of conditions have other units than the equations.
                if (rows.isInterior(rows.point(columns.rows[e]))) {
                    couplings[rows.number()][(int) blockOf[columns.columns[k]]] += Math.abs(values[e]);
                }
            }
        }
        return layout.spread(Balance.ofUnknowns(couplings, sizes));
    }
}
