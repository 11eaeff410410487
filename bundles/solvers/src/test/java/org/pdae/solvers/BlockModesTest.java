package org.pdae.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pdae.api.Workers;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.layout.Location;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.model.Extent;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.solvers.modal.BlockModes;

class BlockModesTest {
    /** Between ends, with each side fixed or insulated, on staggered points or not, and on a graded axis or not. */
    @ParameterizedTest
    @ValueSource(ints = {6, 7})
    void theModesDiagonaliseTheSecondDifference(int points) {
        for (int kind = 0; kind < 16; kind++) {
            boolean[] fixed = {(kind & 1) > 0, (kind & 2) > 0};
            Extent extent = new Extent(1, 3, false);
            Axis nodes = kind < 8 ? Axis.uniform(extent, points) : Axis.graded(extent, points, s -> s * (1 + s) / 2);
            Grid grid = new Grid(List.of(nodes));
            Layout layout = Layout.of(List.of("before"), grid)
                    .and(List.of("u"), grid, new Location((kind & 4) > 0 ? Set.of(0) : Set.of()));
            Block block = layout.block("u");
            BlockModes modes = new BlockModes(block, side -> fixed[side.ordinal()], Workers.ONE);
            double[] u = new SplittableRandom(kind).doubles(layout.size()).toArray();
            double[] own = modes.of(u);
            Vectors.multiply(modes.eigenvalues(0), own);
            double[] found = new double[layout.size()];
            modes.toValues(own, found);
            Axis axis = block.points().axis(0);
            for (int i = 0; i < axis.size(); i++) {
                double sum = 0;
                for (int next = i - 1; next <= i + 1 && modes.covers(i); next += 2) {
                    if (axis.has(next) && (modes.covers(next) || fixed[next < i ? 0 : 1])) {
                        sum += ((modes.covers(next) ? u[block.place(next)] : 0) - u[block.place(i)])
                                / Math.abs(axis.distance(i, next))
                                / axis.width(i);
                    }
                }
                assertThat(found[block.place(i)]).as("kind %d at %d", kind, i).isCloseTo(sum, within(1e-10));
            }
        }
    }
}
