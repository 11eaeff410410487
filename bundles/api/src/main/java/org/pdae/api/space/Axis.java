package org.pdae.api.space;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pdae.api.model.Extent;

/** The nodes along one direction. Boundary nodes are included; a periodic axis has none, and omits its high end. */
public final class Axis {
    /** In last digits of the ends. */
    private static final int ROUNDING = 8;

    private final Extent extent;
    private final double[] nodes;
    private final boolean uniform;

    /** The axis whose nodes are the edges of its cells; null if those lie midway between its own nodes. */
    private final @Nullable Axis edges;

    private Axis(Extent extent, double[] nodes, boolean uniform) {
        this(extent, nodes, uniform, null);
    }

    private Axis(Extent extent, double[] nodes, boolean uniform, @Nullable Axis edges) {
        this.edges = edges;
        this.extent = extent;
        this.nodes = nodes;
        this.uniform = uniform;
    }

    /** Returns equally spaced nodes, with the given number of interior ones. */
    public static Axis uniform(Extent extent, int points) {
        return new Axis(extent, graded(extent, points, s -> s).nodes, true);
    }

    /** Returns nodes placed by a rising map of [0, 1] onto the fractions [0, 1] of the extent. */
    public static Axis graded(Extent extent, int points, DoubleUnaryOperator map) {
        int cells = extent.periodic() ? points : points + 1;
        double[] nodes = new double[extent.periodic() ? cells : cells + 1];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = i == 0
                    ? extent.low()
                    : i == cells
                            ? extent.high()
                            : extent.low() + extent.length() * map.applyAsDouble((double) i / cells);
        }
        return new Axis(extent, nodes, false);
    }

    /** Returns the given nodes, which rise from one end of an extent to the other. If they are equally spaced but for rounding, it is uniform. */
    public static Axis through(Extent extent, double... nodes) {
        double spacing = extent.length() / (nodes.length - 1);
        double rounding = ROUNDING * Math.ulp(Math.abs(extent.low()) + Math.abs(extent.high()));
        boolean uniform = IntStream.range(0, nodes.length)
                .allMatch(i -> Math.abs(extent.low() + i * spacing - nodes[i]) <= rounding);
        return new Axis(extent, Arrays.copyOf(nodes, nodes.length - (extent.periodic() ? 1 : 0)), uniform);
    }

    /** Returns the axis whose cells lie between these nodes. Its boundary nodes lie on the ends too, and have no cell. */
    public Axis staggered() {
        return new Axis(
                extent,
                IntStream.range(-first(), size()).mapToDouble(this::edge).toArray(),
                uniform && isPeriodic(),
                this);
    }

    /** Returns whether it is the {@link #staggered} axis of another. */
    public boolean isStaggered() {
        return edges != null;
    }

    /** Returns the coordinate that parts the cell of a node from that of the next. Beyond the nodes it is the end of the axis. */
    public double edge(int node) {
        if (!has(node) || !has(node + 1)) {
            return node < 0 ? extent.low() : extent.high();
        }
        return edges != null ? edges.node(node + 1 - first()) : (node(node) + node(node + 1)) / 2;
    }

    /** Returns the interval that it covers. */
    public Extent extent() {
        return extent;
    }

    /** Returns whether the nodes are equally spaced. */
    public boolean isUniform() {
        return uniform;
    }

    /** Returns whether its two ends are one point. */
    public boolean isPeriodic() {
        return extent.periodic();
    }

    /** Returns the number of nodes. */
    public int size() {
        return nodes.length;
    }

    /** Returns the number of the first interior node. */
    public int first() {
        return isPeriodic() ? 0 : 1;
    }

    /** Returns the number of interior nodes. */
    public int points() {
        return nodes.length - 2 * first();
    }

    /** Returns whether there is such a node. On a periodic axis there always is. */
    public boolean has(int node) {
        return isPeriodic() || (node >= 0 && node < nodes.length);
    }

    /** Returns a node's coordinate. A periodic axis goes on beyond its ends. */
    public double node(int node) {
        if (!isPeriodic() || (node >= 0 && node < nodes.length)) {
            return nodes[node];
        }
        return nodes[Math.floorMod(node, nodes.length)] + extent.length() * Math.floorDiv(node, nodes.length);
    }

    /** Returns the mean distance between neighbours. */
    public double spacing() {
        return edges != null ? edges.spacing() : extent.length() / (points() + first());
    }

    /** Returns node(to) - node(from), without the rounding of that difference if the axis is uniform. */
    public double distance(int from, int to) {
        if (edges != null && edges.uniform && !uniform) {
            return (inCells(to) - inCells(from)) * edges.spacing();
        }
        return uniform ? (to - from) * spacing() : node(to) - node(from);
    }

    /** The place of a staggered node, as the number of cells below it. */
    private double inCells(int node) {
        return Math.max(0, Math.min(points(), node - 0.5));
    }

    /** Returns the width of the cell around a node, which is half as wide at a boundary. */
    public double width(int node) {
        if (edges != null) {
            return has(node - 1) && has(node + 1) ? edges.distance(node - first(), node + 1 - first()) : 0;
        }
        return distance(has(node - 1) ? node - 1 : node, has(node + 1) ? node + 1 : node) / 2;
    }

    /** Returns the node at the low end of the interval between neighbours that holds a coordinate. On a staggered periodic axis that may be -1. */
    public int locate(double coordinate) {
        int place = Arrays.binarySearch(nodes, coordinate);
        return Math.max(
                isStaggered() ? first() - 1 : 0, Math.min(place >= 0 ? place : -place - 2, nodes.length - 1 - first()));
    }
}
