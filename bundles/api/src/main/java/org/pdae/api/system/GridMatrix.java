package org.pdae.api.system;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A sparse matrix on the vectors of a grid: bands for the regular stencils, and single entries for the rest, such as
 * boundary rows. Values in the same place add up. Its arrays must not be changed.
 *
 * @param nodes the number of nodes
 * @param bands the bands
 * @param rows the row of each single entry
 * @param columns its column
 * @param values its value
 */
public record GridMatrix(int nodes, List<Band> bands, int[] rows, int[] columns, double[] values) {
    /**
     * The coupling of one equation at each node p to one unknown at node p + shift.
     *
     * @param equation the row's block
     * @param unknown the column's block
     * @param shift the difference between the numbers of the two nodes
     * @param values the entry for each p; 0 where there is none
     */
    public record Band(int equation, int unknown, int shift, double[] values) {}

    /** Receives the entries of a matrix. */
    @ConsumerType
    public interface Visitor {
        /** Receives one entry. */
        void entry(int row, int column, double value);
    }

    /** Visits the entries that are not zero. */
    public void forEach(Visitor visitor) {
        for (Band band : bands) {
            for (int p = 0; p < nodes; p++) {
                if (band.values[p] != 0) {
                    visitor.entry(band.equation * nodes + p, band.unknown * nodes + p + band.shift, band.values[p]);
                }
            }
        }
        for (int k = 0; k < values.length; k++) {
            if (values[k] != 0) {
                visitor.entry(rows[k], columns[k], values[k]);
            }
        }
    }

    /** Adds factor * this * v to out. */
    public void addProduct(double factor, double[] v, double[] out) {
        for (Band band : bands) {
            double[] entries = band.values;
            int row = band.equation * nodes;
            int column = band.unknown * nodes + band.shift;
            for (int p = Math.max(0, -band.shift), end = Math.min(nodes, nodes - band.shift); p < end; p++) {
                out[row + p] += factor * entries[p] * v[column + p];
            }
        }
        for (int k = 0; k < values.length; k++) {
            out[rows[k]] += factor * values[k] * v[columns[k]];
        }
    }
}
