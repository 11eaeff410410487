package org.pdae.api.internal.cells;

import java.util.function.IntToDoubleFunction;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;

/** Interpolation whose error lies far below that of the grid. At a kink it takes its nodes from the smooth side. */
public final class Cubic {
    /** A coordinate within this share of a cell from a node is that node. */
    private static final double AT_NODE = 1e-9;

    /** Nodes that lean to one side must be so many times smoother than those around the point. */
    private static final double SMOOTHER = 4;

    /** On a smooth curve the parabolas and the cubic agree. At a kink they lie so many times further from the chord, or more. */
    private static final double KINKED = 1.5;

    private Cubic() {}

    /** Returns the value at a point, whose coordinates start at a place of its array. */
    public static double at(Grid grid, double[] values, double[] point, int first) {
        return at(grid, values, point, first, 0, 0);
    }

    private static double at(Grid grid, double[] values, double[] point, int first, int a, int node) {
        if (a == grid.dimensions()) {
            return values[node];
        }
        int low = grid.axis(a).locate(point[first + a]);
        return along(
                grid.axis(a),
                low,
                share(grid.axis(a), low, point[first + a]),
                i -> at(grid, values, point, first, a + 1, node + i * grid.stride(a)));
    }

    /** Returns how far a coordinate lies on the way from a node to the next; exactly 0 or 1 if it is one of them. */
    public static double share(Axis axis, int low, double x) {
        double share = (x - axis.node(low)) / axis.distance(low, low + 1);
        return share < AT_NODE ? 0 : share > 1 - AT_NODE ? 1 : share;
    }

    /** Returns the value between the node low and the next. */
    public static double along(Axis axis, int low, double share, IntToDoubleFunction values) {
        if (share == 0 || share == 1) {
            return values.applyAsDouble((low + (int) share) % axis.size());
        }
        int first = axis.isPeriodic() ? low - 2 : Math.max(0, low - 2);
        int count = (axis.isPeriodic() ? low + 4 : Math.min(axis.size(), low + 4)) - first;
        int degree = Math.min(3, count - 1);
        // Newton's divided differences, by their order and first node, in units of this cell.
        double[] places = new double[count];
        double[][] differences = new double[degree + 1][count];
        for (int i = 0; i < count; i++) {
            places[i] = axis.distance(low, first + i) / axis.distance(low, low + 1);
            differences[0][i] = values.applyAsDouble(Math.floorMod(first + i, axis.size()));
        }
        for (int order = 1; order <= degree; order++) {
            for (int i = 0; i + order < count; i++) {
                differences[order][i] =
                        (differences[order - 1][i + 1] - differences[order - 1][i]) / (places[i + order] - places[i]);
            }
        }
        double value = newton(
                differences, places, smoothest(differences[degree], count - degree, low - 1 - first), degree, share);
        if (count < 6) {
            return value;
        }
        // Across a kink within the cell, the parabolas from both sides pass the chord on the same side, and the nearer
        // one is right.
        double chord = differences[0][2] + share * differences[1][2];
        double left = newton(differences, places, 0, 2, share) - chord;
        double right = newton(differences, places, 3, 2, share) - chord;
        double kink = left * right <= 0 ? 0 : Math.abs(left) < Math.abs(right) ? left : right;
        return Math.abs(kink) > KINKED * Math.abs(value - chord) ? chord + kink : value;
    }

    /** The polynomial through some nodes in a row, at a place. */
    private static double newton(double[][] differences, double[] places, int start, int degree, double place) {
        double value = 0;
        for (int order = degree; order >= 0; order--) {
            value = differences[order][start] + (place - places[start + order]) * value;
        }
        return value;
    }

    private static int smoothest(double[] highest, int choices, int centred) {
        int best = Math.max(0, Math.min(choices - 1, centred));
        double least = Math.abs(highest[best]) / SMOOTHER;
        for (int start = 0; start < choices; start++) {
            if (Math.abs(highest[start]) < least) {
                least = Math.abs(highest[start]);
                best = start;
            }
        }
        return best;
    }
}
