package org.pdae.solvers.nodal;

import java.util.List;
import java.util.stream.IntStream;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.numerics.Band;
import org.pdae.api.internal.numerics.BandFactors;
import org.pdae.api.space.Grid;
import org.pdae.api.system.Factorization;

/** Puts a matrix of any layout into a band, and factors it. */
final class BandLu {
    /** A linear step takes a solve as it comes, so pivots must be good. */
    private static final double SWAP_RATIO = 4;

    private BandLu() {}

    static Factorization of(ShiftedMatrix matrix) {
        int size = matrix.layout().size();
        int[] place = order(matrix.layout());
        int[] lastRow = IntStream.range(0, size).toArray();
        int[] lastColumn = lastRow.clone();
        matrix.forEach((row, column, a, b) -> {
            lastRow[place[column]] = Math.max(lastRow[place[column]], place[row]);
            lastColumn[place[row]] = Math.max(lastColumn[place[row]], place[column]);
        });
        Band band = new Band(place, lastRow, lastColumn);
        double[] re = band.allocate();
        double[] im = matrix.parts() == 2 ? band.allocate() : new double[0];
        double[] scale = new double[size];
        matrix.forEach((row, column, a, b) -> {
            re[band.origin(place[row]) + place[column]] += a;
            if (im.length > 0) {
                im[band.origin(place[row]) + place[column]] += b;
            }
            scale[place[row]] = Math.max(scale[place[row]], Math.abs(a) + Math.abs(b));
        });
        return new BandFactors(band, re, im, scale, SWAP_RATIO);
    }

    /** Mesh after mesh, and on each node after node. A coupling between meshes widens only the rows between its ends. */
    private static int[] order(Layout layout) {
        int[] order = new int[layout.size()];
        int first = 0;
        for (List<Block> blocks : layout.colocated()) {
            for (int j = 0; j < blocks.size(); j++) {
                Block block = blocks.get(j);
                for (int p = 0; p < block.size(); p++) {
                    order[block.place(p)] =
                            first + (block.isStaggered() ? p : position(block.mesh(), p)) * blocks.size() + j;
                }
            }
            first += blocks.size() * blocks.get(0).size();
        }
        return order;
    }

    /** A periodic axis is folded, so that its ends are neighbours in the band. */
    private static int position(Grid grid, int node) {
        int position = 0;
        for (int a = 0; a < grid.dimensions(); a++) {
            int i = grid.index(node, a);
            position += grid.stride(a)
                    * (grid.axis(a).isPeriodic() ? Band.folded(i, grid.axis(a).size()) : i);
        }
        return position;
    }
}
