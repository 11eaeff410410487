package org.pdae.assembly;

import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.model.Staggering;

/** The root mean square of each block, over the interior and the boundary values that are free, by their share of a cell. */
final class WallNorms {
    private final Layout layout;
    private final Set<Block> unwatched;

    /** The blocks of the velocities of each pressure. All get the norm of their vector, so that one which dies away is not followed through ever smaller digits. */
    private final List<int[]> vectors;

    /** By block: the places of those boundary values, and their shares. */
    private final int[][] places;

    private final double[][] shares;

    /** By block, the number of cells. */
    private final double[] cells;

    /** Some blocks count as 0. */
    WallNorms(Layout layout, Staggering staggering, List<PatchRows> interiors, List<Face> faces, Set<Block> unwatched) {
        vectors = staggering.pressures().stream()
                .map(own -> own.velocities().keySet().stream()
                        .mapToInt(name -> layout.block(name).number())
                        .toArray())
                .toList();
        this.unwatched = unwatched;
        this.layout = layout;
        int n = layout.blocks().size();
        places = new int[n][];
        shares = new double[n][];
        for (Block block : layout.blocks()) {
            IntStream bare = interiors.stream()
                    .filter(own ->
                            !own.mesh().bare().isEmpty() && own.mesh().blocks().contains(block))
                    .flatMapToInt(own -> own.patch().nodes())
                    .filter(node -> !block.isInterior(node));
            IntStream free = faces.stream()
                    .filter(face -> face.rows().mesh().blocks().contains(block)
                            && !face.wall().held().contains(block))
                    .flatMapToInt(face -> face.rows().patch().nodes());
            places[block.number()] =
                    IntStream.concat(bare, free).map(block::place).toArray();
            shares[block.number()] = IntStream.of(places[block.number()])
                    .mapToDouble(place -> block.share(block.point(place)))
                    .toArray();
        }
        cells = layout.byBlock(block ->
                block.interiorSize() + DoubleStream.of(shares[block.number()]).sum());
    }

    double[] cells() {
        return cells.clone();
    }

    double[] of(double[] vector) {
        double[] norms = layout.byBlock(block -> {
            int[] own = places[block.number()];
            double sum = block.sumOfSquaresInside(vector);
            for (int k = 0; k < own.length; k++) {
                sum += shares[block.number()][k] * vector[own[k]] * vector[own[k]];
            }
            return unwatched.contains(block) ? 0 : Math.sqrt(sum / cells[block.number()]);
        });
        for (int[] components : vectors) {
            double length = IntStream.of(components).mapToDouble(j -> norms[j]).reduce(0, Math::hypot);
            IntStream.of(components).forEach(j -> norms[j] = length);
        }
        return norms;
    }
}
