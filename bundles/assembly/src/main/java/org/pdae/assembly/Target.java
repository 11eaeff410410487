package org.pdae.assembly;

import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.numerics.Vectors;

/**
 * The rows to which the values of a patch are added: the one row of a scalar, or those of a field at some distance from each node.
 *
 * @param shift the difference between the numbers of the row's node and of the value's
 */
record Target(Block block, int shift) {
    int place(int node) {
        return block.place(block.isScalar() ? 0 : node + shift);
    }

    void add(Patch.Line line, double[] values, double[] out) {
        if (block.isScalar()) {
            out[block.offset()] += Vectors.total(values, line.count());
            return;
        }
        for (int k = 0, place = place(line.node()); k < line.count(); k++, place += line.step()) {
            out[place] += values[k];
        }
    }
}
