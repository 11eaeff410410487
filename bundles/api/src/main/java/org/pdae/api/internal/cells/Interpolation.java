package org.pdae.api.internal.cells;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pdae.api.model.Extent;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.CustomFunction;
import org.pdae.expression.Expr;

/** Values at the nodes of a grid, as a function of the coordinates. */
public final class Interpolation {
    /** A place within this share of the domain from an end lies on that end. */
    private static final double AT_END = 1e-9;

    private Interpolation() {}

    /** Returns whether a point lies in the domain of a grid. One that moves may leave a point behind. */
    public static boolean isInside(Grid grid, double[] point) {
        for (int a = 0; a < point.length; a++) {
            if (!isInside(grid.axis(a).extent(), point[a])) {
                return false;
            }
        }
        return true;
    }

    static boolean isInside(Extent extent, double place) {
        return Math.max(extent.low() - place, place - extent.high()) <= AT_END * extent.length();
    }

    /** Returns the value at a point, linear between nodes. The point's coordinates start at a place of its array. */
    public static double linear(Grid grid, double[] values, double[] point, int first) {
        return linear(grid, values, point, first, 0, 0);
    }

    private static double linear(Grid grid, double[] values, double[] point, int first, int a, int node) {
        if (a == grid.dimensions()) {
            return values[node];
        }
        Axis axis = grid.axis(a);
        int low = axis.locate(point[first + a]);
        double share = (point[first + a] - axis.node(low)) / (axis.node(low + 1) - axis.node(low));
        double sum = 0;
        for (int k = 0; k < 2; k++) {
            double weight = k == 0 ? 1 - share : share;
            sum += weight == 0
                    ? 0
                    : weight
                            * linear(
                                    grid,
                                    values,
                                    point,
                                    first,
                                    a + 1,
                                    node + Math.floorMod(low + k, axis.size()) * grid.stride(a));
        }
        return sum;
    }

    /** Returns the node whose cell holds a point, which is given by the coordinate for each axis. */
    public static int nearest(Grid grid, IntToDoubleFunction point) {
        return IntStream.range(0, grid.dimensions())
                .map(a -> Cells.nearest(grid.axis(a), point.applyAsDouble(a)) * grid.stride(a))
                .sum();
    }

    /** Returns the function that has each node's value all over its cell, so that averaging leaves it alone. */
    public static Expr byCell(Grid grid, double[] values) {
        CustomFunction lookUp = point -> values[nearest(grid, a -> point[a])];
        return Expr.call(
                lookUp,
                IntStream.range(0, grid.dimensions())
                        .mapToObj(a -> Expr.of(Coordinate.ofAxis(a)))
                        .toList());
    }
}
