package org.pdae.solvers.frontal;

import java.util.Arrays;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.numerics.Vectors;

/**
 * Factors for rows and columns under which each sums to about 1 (Sinkhorn and Knopp), so that pivots do not depend on units. Whole
 * blocks are balanced first, which takes many sweeps but cheap ones. The factors are powers of 2, and round nothing.
 */
final class Scaling {
    /** A sweep gains a factor of 2 or so, and so these bridge sixty orders of magnitude. */
    private static final int BLOCK_SWEEPS = 200;

    /** The blocks are balanced when no sum is off by more than this share. */
    private static final double BALANCED = 0.05;

    /** Those over all entries, which see to graded grids and changing materials. */
    private static final int SWEEPS = 2;

    /** Where no balance exists, the weights of blocks drift apart. This keeps them far from overflow. */
    private static final double LARGEST_WEIGHT = 1e60;

    /** A row with one entry is raised by this, to be the pivot. A fixed value, or a scalar that stands still, is then exact. */
    private static final double LONE_ENTRY = 0x1p20;

    final double[] rows;
    final double[] columns;
    private final Pattern pattern;

    /** The entries are given by part. */
    Scaling(Layout layout, Pattern pattern, double[][] entries, boolean[] interior) {
        this.pattern = pattern;
        double[] sizes = new double[pattern.rows.length];
        for (double[] part : entries) {
            for (int e = 0; e < sizes.length; e++) {
                sizes[e] += Math.abs(part[e]);
            }
        }
        columns = layout.spread(blockWeights(layout, couplings(layout, sizes, interior)));
        rows = new double[columns.length];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            scaleRows(sizes);
            scaleColumns(sizes);
        }
        scaleRows(sizes);
        int[] counts = new int[rows.length];
        for (int e = 0; e < sizes.length; e++) {
            counts[pattern.rows[e]] += sizes[e] == 0 ? 0 : 1;
        }
        for (int k = 0; k < rows.length; k++) {
            rows[k] = powerOfTwo(rows[k]) * (counts[k] == 1 ? LONE_ENTRY : 1);
            columns[k] = powerOfTwo(columns[k]);
        }
    }

    /** By equation and unknown, the sum of the entries. The rows of conditions are left out, since they have other units. */
    private double[][] couplings(Layout layout, double[] sizes, boolean[] interior) {
        int n = layout.blocks().size();
        int[] blockOf = new int[pattern.size()];
        layout.blocks().forEach(block -> Arrays.fill(blockOf, block.offset(), block.end(), block.number()));
        double[][] couplings = new double[n][n];
        for (int column = 0; column < blockOf.length; column++) {
            for (int e = pattern.start[column]; e < pattern.start[column + 1]; e++) {
                if (interior[pattern.rows[e]]) {
                    couplings[blockOf[pattern.rows[e]]][blockOf[column]] += sizes[e];
                }
            }
        }
        return couplings;
    }

    /** Each block is to sum to the number of its values, so that a scalar does not count for as much as a field. */
    private static double[] blockWeights(Layout layout, double[][] couplings) {
        double[] counts = layout.byBlock(Block::size);
        double[] weights = layout.byBlock(block -> 1);
        double imbalance = 1;
        for (int sweep = 0; sweep < BLOCK_SWEEPS && imbalance > BALANCED; sweep++) {
            double[] sums = new double[counts.length];
            for (int i = 0; i < counts.length; i++) {
                Vectors.add(counts[i] * inverse(Vectors.dot(couplings[i], weights)), couplings[i], sums);
            }
            imbalance = 0;
            for (int j = 0; j < counts.length; j++) {
                double change = inverse(sums[j] * weights[j] / counts[j]);
                weights[j] = Math.max(1 / LARGEST_WEIGHT, Math.min(LARGEST_WEIGHT, change * weights[j]));
                imbalance = Math.max(imbalance, Math.abs(change - 1));
            }
        }
        return weights;
    }

    private void scaleRows(double[] sizes) {
        Arrays.fill(rows, 0);
        for (int column = 0; column < columns.length; column++) {
            for (int e = pattern.start[column]; e < pattern.start[column + 1]; e++) {
                rows[pattern.rows[e]] += sizes[e] * columns[column];
            }
        }
        for (int row = 0; row < rows.length; row++) {
            rows[row] = inverse(rows[row]);
        }
    }

    private void scaleColumns(double[] sizes) {
        for (int column = 0; column < columns.length; column++) {
            double sum = 0;
            for (int e = pattern.start[column]; e < pattern.start[column + 1]; e++) {
                sum += sizes[e] * rows[pattern.rows[e]];
            }
            columns[column] = inverse(sum);
        }
    }

    /** What is empty, or nearly so, stays as it is. */
    private static double inverse(double sum) {
        return sum >= Double.MIN_NORMAL ? 1 / sum : 1;
    }

    private static double powerOfTwo(double value) {
        return Math.scalb(1.0, Math.getExponent(value));
    }

    /** Scales a part of the entries in place. */
    void apply(double[] entries) {
        for (int column = 0; column < columns.length; column++) {
            for (int e = pattern.start[column]; e < pattern.start[column + 1]; e++) {
                entries[e] = entries[e] * columns[column] * rows[pattern.rows[e]];
            }
        }
    }
}
