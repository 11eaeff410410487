package org.pdae.api.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pdae.api.model.Extent;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;

class LayoutTest {
    private static final Axis GRADED = Axis.graded(new Extent(1, 3, false), 3, s -> s * s);
    private static final Axis RING = Axis.graded(new Extent(0, 5, true), 4, s -> s * (1 + s) / 2);
    private static final Grid LINE = new Grid(List.of(GRADED));
    private static final Grid TUBE = new Grid(List.of(GRADED, RING));
    private static final Grid POINT = new Grid(List.of());

    private static final Layout MIXED = Layout.of(List.of("u", "v"), TUBE)
            .and(List.of("s"), POINT, Location.NODES)
            .and(List.of("across"), TUBE, new Location(Set.of(0)))
            .and(List.of("around"), TUBE, new Location(Set.of(1)))
            .and(List.of("cell"), TUBE, new Location(Set.of(0, 1)))
            .and(List.of("w"), LINE, Location.NODES)
            .and(List.of("late"), TUBE, Location.NODES);

    @ParameterizedTest
    @CsvSource({
        "u, 20, 12, 10",
        "s, 1, 1, 1",
        "across, 24, 16, 10",
        "around, 20, 12, 10",
        "cell, 24, 16, 10",
        "w, 5, 3, 2"
    })
    void pointsFillTheDomain(String name, int size, int interior, double volume) {
        Block block = MIXED.block(name);
        assertThat(block.size()).isEqualTo(size);
        assertThat(IntStream.range(0, size).filter(block::isInterior)).hasSize(interior);
        assertThat(IntStream.range(0, size).mapToDouble(block::weight).sum()).isCloseTo(volume, within(1e-14));
    }

    @Test
    void eachPlaceBelongsToOneBlock() {
        int place = 0;
        for (Block block : MIXED.blocks()) {
            assertThat(MIXED.block(block.number())).isSameAs(block);
            for (int point = 0; point < block.size(); point++, place++) {
                assertThat(block.place(point)).isEqualTo(place);
                assertThat(block.point(place)).isEqualTo(point);
                assertThat(MIXED.blockAt(place)).isSameAs(block);
            }
        }
        assertThat(MIXED.size()).isEqualTo(place);
        assertThatThrownBy(() -> MIXED.blockAt(MIXED.size())).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void staggeredPointsLieMidwayEvenAcrossTheSeamOfARing() {
        Block cell = MIXED.block("cell");
        assertThat(cell.coordinate(22, 0)).isEqualTo((GRADED.node(3) + 3) / 2);
        assertThat(cell.coordinate(23, 0)).isEqualTo(3);
        assertThat(cell.coordinate(22, 1)).isEqualTo((RING.node(3) + 5) / 2);
        assertThat(MIXED.block("u").describe(4)).isEqualTo("x = 3, y = 0");
        assertThat(MIXED.block("s").describe(0)).isEmpty();
    }

    @Test
    void staggeredValuesReachTheNodesAsAParabolaAndAStepMakesNoWiggle() {
        Block across = MIXED.block("across");
        double[] parabola = new double[MIXED.size()];
        double[] step = new double[MIXED.size()];
        for (int point = 0; point < across.size(); point++) {
            parabola[across.place(point)] = Math.pow(across.coordinate(point, 0), 2) + across.coordinate(point, 1);
            step[across.place(point)] = across.coordinate(point, 0) < 3 ? 1 : 0;
        }
        for (int node = 0; node < TUBE.size(); node++) {
            assertThat(across.atNodes(parabola)[node])
                    .isCloseTo(Math.pow(TUBE.coordinate(node, 0), 2) + TUBE.coordinate(node, 1), within(1e-13));
            assertThat(across.atNodes(step)[node]).isEqualTo(TUBE.coordinate(node, 0) < 3 ? 1 : 0);
        }
    }

    @Test
    void normsSeeTheirOwnPointsOnly() {
        for (Block block : MIXED.blocks()) {
            long interior =
                    IntStream.range(0, block.size()).filter(block::isInterior).count();
            for (int place = 0; place < MIXED.size(); place++) {
                double[] vector = new double[MIXED.size()];
                vector[place] = -3;
                boolean own = MIXED.blockAt(place).equals(block);
                boolean inside = own && block.isInterior(block.point(place));
                assertThat(block.largest(vector)).isEqualTo(own ? 3 : 0);
                assertThat(block.largestInside(vector)).isEqualTo(inside ? 3 : 0);
                assertThat(block.largestOnBoundary(vector)).isEqualTo(own && !inside ? 3 : 0);
                assertThat(block.sumOfSquaresInside(vector)).isEqualTo(inside ? 9 : 0);
                assertThat(block.interiorSize()).isEqualTo(interior);
            }
        }
    }

    @Test
    void numbersGoToTheBlocksAndComeBack() {
        double[] numbers = MIXED.byBlock(block -> block.number() + 1);
        double[] vector = MIXED.spread(numbers);
        assertThat(MIXED.largest(vector)).containsExactly(numbers);
        assertThat(MIXED.block("w").in(vector)).containsExactly(7, 7, 7, 7, 7);
        double[] other = new double[MIXED.size()];
        MIXED.block("s").copy(vector, other);
        assertThat(MIXED.largest(other)).containsExactly(0, 0, 3, 0, 0, 0, 0, 0);
    }

    @Test
    void blocksWhosePointsCoincideAreGrouped() {
        assertThat(MIXED.colocated()).hasToString("[[u, v, late], [s], [across], [around], [cell], [w]]");
    }

    @Test
    void onlyTheNodesOfOneGridMakeABox() {
        Layout layout = Layout.of(List.of("u", "v"), TUBE);
        BoxLayout box = layout.box().orElseThrow();
        int place = layout.block("v").place(7);
        assertThat(List.of(box.place(1, 7), box.unknownAt(place), box.nodeAt(place)))
                .containsExactly(place, 1, 7);
        assertThat(layout.and(List.of("w"), LINE, Location.NODES).box()).isEmpty();
        assertThat(layout.and(List.of("w"), TUBE, new Location(Set.of(1))).box())
                .isEmpty();
        assertThat(Layout.of(List.of("s"), POINT).box()).isEmpty();
        assertThat(Layout.EMPTY.box()).isEmpty();
    }

    @Test
    void namesMustBeDistinctAndKnown() {
        assertThatThrownBy(() -> MIXED.and(List.of("s"), LINE, Location.NODES))
                .hasMessageContaining("two blocks are named s");
        assertThatThrownBy(() -> MIXED.block("q")).hasMessageContaining("no unknown q");
    }
}
