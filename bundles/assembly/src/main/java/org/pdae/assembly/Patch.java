package org.pdae.assembly;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.pdae.api.model.Side;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;

/** A box of nodes, cut into lines that are short enough to be worked on in cache. */
final class Patch {
    /** A line of this length takes 4 kB, so that the arrays of a kernel stay in the nearest caches. */
    static final int LINE_LENGTH = 512;

    private final List<Line> lines = new ArrayList<>();
    private int size;

    /** Nodes in a row along one axis. */
    record Line(int[] positions, int axis, int node, int step, int count) {
        int position(int along) {
            return positions[along];
        }

        void gather(double[] from, int offset, double[] to) {
            if (step == 1) {
                System.arraycopy(from, offset + node, to, 0, count);
                return;
            }
            for (int k = 0; k < count; k++) {
                to[k] = from[offset + node + k * step];
            }
        }

        void scatter(double[] from, double[] to, int offset) {
            if (step == 1) {
                System.arraycopy(from, 0, to, offset + node, count);
                return;
            }
            for (int k = 0; k < count; k++) {
                to[offset + node + k * step] = from[k];
            }
        }
    }

    /** The nodes at positions from {@code from} to before {@code to}, on each axis. */
    Patch(Grid grid, int[] from, int[] to) {
        int along = IntStream.range(0, from.length)
                .filter(a -> to[a] - from[a] > 1)
                .findFirst()
                .orElse(0);
        int[] at = from.clone();
        int carried = 0;
        do {
            int node = 0;
            for (int a = 0; a < at.length; a++) {
                node += at[a] * grid.stride(a);
            }
            // A mesh without an axis has one node.
            int count = at.length == 0 ? 1 : Math.min(LINE_LENGTH, to[along] - at[along]);
            lines.add(new Line(at.clone(), along, node, grid.stride(along), count));
            size += count;
            for (carried = 0; carried < at.length; carried++) {
                at[carried] += carried == along ? count : 1;
                if (at[carried] < to[carried]) {
                    break;
                }
                at[carried] = from[carried];
            }
        } while (carried < at.length);
    }

    /** The nodes of a kind of cell, with the edges that they share with the given other sides. */
    static Patch of(Grid grid, Cell cell, Collection<Side> withEdgesOf) {
        int[][] range = range(grid, cell, withEdgesOf);
        return new Patch(grid, range[0], range[1]);
    }

    /** Their first positions on each axis, and then those after the last. */
    static int[][] range(Grid grid, Cell cell, Collection<Side> withEdgesOf) {
        int[] from = grid.axes().stream().mapToInt(Axis::first).toArray();
        int[] to = grid.axes().stream()
                .mapToInt(axis -> axis.first() + axis.points())
                .toArray();
        for (Side other : withEdgesOf) {
            if (other.isHigh()) {
                to[other.axis()]++;
            } else {
                from[other.axis()]--;
            }
        }
        for (Side side : cell.sides()) {
            from[side.axis()] = side.isHigh() ? grid.axis(side.axis()).size() - 1 : 0;
            to[side.axis()] = from[side.axis()] + 1;
        }
        return new int[][] {from, to};
    }

    IntStream nodes() {
        return lines.stream()
                .flatMapToInt(line -> IntStream.range(0, line.count).map(k -> line.node + k * line.step));
    }

    List<Line> lines() {
        return lines;
    }

    int size() {
        return size;
    }
}
