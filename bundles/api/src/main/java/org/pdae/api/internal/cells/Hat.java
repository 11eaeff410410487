package org.pdae.api.internal.cells;

import org.pdae.api.internal.model.Reduction;
import org.pdae.api.model.Extent;
import org.pdae.api.space.Axis;
import org.pdae.expression.CustomFunction;

/**
 * The function that is 1 at one node, 0 at the others and linear in between. It is that node's weight in a value at a place, and
 * its integral the weight in an integral. As a function it takes the node's coordinate, and the place.
 *
 * @param derivative by the place; -1 for the integral from the low end
 */
public record Hat(Axis axis, int derivative) implements CustomFunction {

    /** One within this share of a cell from a node is that node, lest rounding draw in its neighbour. */
    private static final double AT_NODE = 1e-10;

    /** Returns the weights of all nodes in a value at a place, or in an integral between two. */
    public static double[] weights(Axis axis, Reduction.Kind kind, double from, double to) {
        double[] weights = new double[axis.size()];
        for (int node = 0; node < weights.length; node++) {
            weights[node] = kind == Reduction.Kind.AT
                    ? value(axis, node, to, 0)
                    : value(axis, node, to, -1) - value(axis, node, from, -1);
        }
        return weights;
    }

    /** Outside the domain there is no value, and an integral has nothing more to gain. */
    static double value(Axis axis, int node, double place, int derivative) {
        Extent extent = axis.extent();
        if (derivative >= 0 && !Interpolation.isInside(extent, place)) {
            return Double.NaN;
        }
        double inside = Math.max(extent.low(), Math.min(extent.high(), place));
        if (axis.isStaggered() && derivative < 0) {
            // Its values stand for whole cells, and those on the sides for none.
            return Math.max(0, Math.min(inside, axis.edge(node)) - axis.edge(node - 1));
        }
        inside += inside < axis.node(0) ? extent.length() : 0;
        int below = axis.isPeriodic() && node == 0 ? axis.size() - 1 : node - 1;
        return (below < 0 ? 0 : overCell(axis, below, true, inside, derivative))
                + (axis.has(node + 1) ? overCell(axis, node, false, inside, derivative) : 0);
    }

    /** The part between the node low and the next, where it rises or falls. */
    private static double overCell(Axis axis, int low, boolean rises, double place, int derivative) {
        double width = axis.distance(low, low + 1);
        double exact = Math.max(0, Math.min(1, (place - axis.node(low)) / (axis.node(low + 1) - axis.node(low))));
        double share = Math.abs(exact - Math.rint(exact)) < AT_NODE ? Math.rint(exact) : exact;
        if (derivative < 0) {
            return width * share * (rises ? share / 2 : 1 - share / 2);
        }
        boolean last = low == axis.size() - 1 - axis.first();
        if (derivative > 1 || place < axis.node(low) || (place >= axis.node(low + 1) && !last)) {
            return 0;
        }
        return derivative == 1 ? (rises ? 1 : -1) / width : rises ? share : 1 - share;
    }

    @Override
    public double value(double[] arguments) {
        Extent extent = axis.extent();
        boolean beyond = arguments[1] < extent.low() || arguments[1] > extent.high();
        double value = value(axis, Cells.nearest(axis, arguments[0]), arguments[1], derivative);
        return beyond && derivative > 0 ? 0 : value;
    }

    @Override
    public CustomFunction partial(int argument) {
        return argument == 1 ? new Hat(axis, derivative + 1) : CustomFunction.super.partial(argument);
    }

    @Override
    public String toString() {
        return "weight";
    }
}
