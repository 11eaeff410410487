package org.pdae.solvers.nodal;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.BlockJacobian;
import org.pdae.api.internal.layout.BlockMatrix;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.layout.Location;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.solvers.Systems;

/** Matrices like those of incompressible flow on a staggered grid, with random convection and a gauge for the pressure. */
final class StaggeredFlow {
    final Layout layout;
    private final int dimensions;
    private final int cells;
    private final boolean periodic;

    StaggeredFlow(int dimensions, int cells, boolean periodic) {
        this.dimensions = dimensions;
        this.cells = cells;
        this.periodic = periodic;
        Axis line = periodic ? Systems.periodic(cells) : Systems.uniform(cells - 1);
        Grid grid = new Grid(Collections.nCopies(dimensions, line));
        Layout blocks = Layout.EMPTY;
        for (int b = 0; b <= dimensions; b++) {
            int normal = b;
            Set<Integer> staggered = IntStream.range(0, dimensions)
                    .filter(a -> a != normal)
                    .boxed()
                    .collect(Collectors.toSet());
            blocks = blocks.and(List.of(b < dimensions ? "u" + b : "p"), grid, new Location(staggered));
        }
        layout = blocks.and(List.of("slack"), new Grid(List.of()), Location.NODES);
    }

    /** Entries in units: that of each block multiplies its columns, and that of the next divides its rows. */
    private final class Entries {
        private final IntStream.Builder rows = IntStream.builder();
        private final IntStream.Builder columns = IntStream.builder();
        private final DoubleStream.Builder values = DoubleStream.builder();
        private final double[] units;

        Entries(double[] units) {
            this.units = units;
        }

        void add(int row, int column, double value) {
            if (column >= 0) {
                rows.add(row);
                columns.add(column);
                values.add(value
                        * units[layout.blockAt(column).number() % units.length]
                        / units[(layout.blockAt(row).number() + 1) % units.length]);
            }
        }

        BlockMatrix matrix() {
            return new BlockMatrix(
                    layout,
                    List.of(),
                    rows.build().toArray(),
                    columns.build().toArray(),
                    values.build().toArray());
        }
    }

    /** The viscosity is 1, and so is the size of the box. */
    BlockJacobian jacobian(double speed, double... units) {
        Entries mass = new Entries(units);
        Entries stiffness = new Entries(units);
        Random random = new Random(1);
        int slack = layout.size() - 1;
        for (Block block : layout.blocks().subList(0, dimensions + 1)) {
            int b = block.number();
            for (int point = 0; point < block.size(); point++) {
                int row = block.place(point);
                int[] at = indices(b, point);
                if (block.weight(point) == 0) {
                    stiffness.add(row, row, 1);
                } else if (b == dimensions) {
                    for (int a = 0; a < dimensions; a++) {
                        stiffness.add(row, place(a, moved(at, a, 1)), cells);
                        stiffness.add(row, place(a, at), -cells);
                    }
                    stiffness.add(row, slack, 1);
                    stiffness.add(slack, row, 1.0 / block.size());
                } else if (!periodic && at[b] % cells == 0) {
                    stiffness.add(row, row, 1);
                } else {
                    mass.add(row, row, 1);
                    momentum(
                            stiffness,
                            b,
                            at,
                            random.doubles(4L * dimensions, -1, 1)
                                    .map(share -> share * speed)
                                    .toArray());
                }
            }
        }
        return new BlockJacobian(mass.matrix(), stiffness.matrix());
    }

    private void momentum(Entries stiffness, int b, int[] at, double[] speeds) {
        int row = place(b, at);
        stiffness.add(row, place(dimensions, at), cells);
        stiffness.add(row, place(dimensions, moved(at, b, -1)), -cells);
        for (int a = 0; a < dimensions; a++) {
            for (int side = 0; side < 2; side++) {
                int step = 2 * side - 1;
                int next = place(b, moved(at, a, step));
                stiffness.add(row, row, cells * cells);
                // At a wall the stencil reaches further inward instead.
                stiffness.add(
                        row,
                        next >= 0 ? next : place(b, moved(at, a, -2 * step)),
                        next >= 0 ? cells * (step * speeds[4 * a] - cells) : 0.2 * cells * cells);
                if (a != b) {
                    stiffness.add(row, place(a, moved(at, a, side)), speeds[4 * a + 1 + side]);
                    stiffness.add(row, place(a, moved(moved(at, a, side), b, -1)), speeds[4 * a + 3]);
                }
            }
        }
    }

    private int count(int b, int axis) {
        return b == axis && !periodic ? cells + 1 : cells;
    }

    /** The points on a wall, which have no cell. */
    private int margin(int b, int axis) {
        return b == axis || periodic ? 0 : 1;
    }

    private int[] indices(int b, int point) {
        int[] at = new int[dimensions];
        for (int a = 0, rest = point; a < dimensions; a++) {
            at[a] = rest % (count(b, a) + 2 * margin(b, a)) - margin(b, a);
            rest /= count(b, a) + 2 * margin(b, a);
        }
        return at;
    }

    private static int[] moved(int[] at, int axis, int step) {
        int[] moved = at.clone();
        moved[axis] += step;
        return moved;
    }

    /** -1 beyond a wall. */
    private int place(int b, int[] at) {
        int point = 0;
        for (int a = dimensions - 1; a >= 0; a--) {
            if (!periodic && (at[a] < 0 || at[a] >= count(b, a))) {
                return -1;
            }
            point = point * (count(b, a) + 2 * margin(b, a)) + margin(b, a) + Math.floorMod(at[a], count(b, a));
        }
        return layout.block(b).place(point);
    }
}
