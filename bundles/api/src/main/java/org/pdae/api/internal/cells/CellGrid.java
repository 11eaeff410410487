package org.pdae.api.internal.cells;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.pdae.api.model.Side;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Kernel;

/** The cells of some axes of a grid, numbered with the first of them changing fastest. */
record CellGrid(List<Cells> axes) {
    /** Those of the axes that an expression depends on. A staggered one comes first. */
    static CellGrid of(Expr e, Grid grid, int staggered) {
        return new CellGrid(IntStream.range(0, grid.dimensions())
                .mapToObj(a -> new Cells(Coordinate.ofAxis(a), grid.axis(a), a == staggered))
                .filter(cells -> e.dependsOn(cells.x()))
                .sorted(Comparator.comparing(cells -> !cells.staggered()))
                .toList());
    }

    int dimensions() {
        return axes.size();
    }

    int size() {
        return stride(axes.size());
    }

    int stride(int axis) {
        int stride = 1;
        for (int a = 0; a < axis; a++) {
            stride *= axes.get(a).size();
        }
        return stride;
    }

    int index(int cell, int axis) {
        return cell / stride(axis) % axes.get(axis).size();
    }

    List<Coordinate> coordinates() {
        return axes.stream().map(Cells::x).toList();
    }

    double volume(int cell) {
        double volume = 1;
        for (int a = 0; a < axes.size(); a++) {
            volume *= axes.get(a).high(index(cell, a)) - axes.get(a).low(index(cell, a));
        }
        return volume;
    }

    /** Whether a cell is that of a staggered node on a side. */
    boolean isEmpty(int cell) {
        return volume(cell) == 0;
    }

    /** Whether a cell's point lies on one of some sides. */
    boolean liesOn(Set<Side> sides, int cell) {
        for (int a = 0; a < axes.size(); a++) {
            if (axes.get(a).side(index(cell, a)).filter(sides::contains).isPresent()) {
                return true;
            }
        }
        return false;
    }

    /** A function's values at the points of all cells. */
    double[] sample(Expr function) {
        Kernel kernel = new Kernel(List.of(function), coordinates());
        double[][] arrays = kernel.allocate(size());
        for (int a = 0; a < axes.size(); a++) {
            int axis = a;
            Arrays.setAll(arrays[a], cell -> axes.get(axis).point(index(cell, axis)));
        }
        kernel.run(kernel.prepare(none -> 0), arrays, size());
        return arrays[axes.size()];
    }

    /** The mean over a cell that samples suggest. */
    double predicted(int cell, double[] samples) {
        double mean = samples[cell];
        for (int a = 0; a < axes.size(); a++) {
            int own = index(cell, a);
            int stride = stride(a);
            mean += axes.get(a).curving(own, other -> samples[cell + (other - own) * stride]);
        }
        return mean;
    }
}
