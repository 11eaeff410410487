package org.pdae.assembly;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.layout.Location;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Symbol;

/** The unknowns that share a mesh with some rows, and live at other points of it. Each way to read one is made once. */
final class Neighbours {
    private final Layout layout;
    private final Grid nodes;
    private final Location location;
    private final Grid own;
    private final Map<List<Object>, Expr> made = new HashMap<>();

    Neighbours(Layout layout, Grid nodes, Location location, Grid own) {
        this.layout = layout;
        this.nodes = nodes;
        this.location = location;
        this.own = own;
    }

    /** An expression in which those are {@link Foreign}, as the rows need them. */
    static Expr seen(Expr e, List<String> unknowns, int dimensions) {
        Set<Integer> axes = IntStream.range(0, dimensions).boxed().collect(Collectors.toUnmodifiableSet());
        return e.substitute(symbol -> Expr.of(
                symbol instanceof Jet jet && !unknowns.contains(jet.unknown()) ? new Foreign(jet, axes) : symbol));
    }

    /** Whether a symbol is one of them, or a derivative of one. */
    boolean has(Symbol symbol) {
        if (!(symbol instanceof Foreign other)) {
            return false;
        }
        Block block = layout.block(other.name());
        return block.mesh().equals(nodes) && !block.location().equals(location);
    }

    /** One at the points of the rows. Where two sides meet, both have a condition on the same shear, so each may look inward to settle its own velocity. */
    Expr atPoints(Foreign other, boolean inward) {
        return read(other, List.of("points", inward), (source, a) -> atPoints(source, a, other, inward));
    }

    private AxisReading atPoints(Axis source, int a, Foreign other, boolean inward) {
        return AxisReading.at(source, own.axis(a).size(), own.axis(a)::node, order(other, a), inward);
    }

    /** The same with first derivatives as differences over the cells, which is what a balance needs. */
    Expr overCells(Foreign other) {
        return read(
                other,
                List.of("cells"),
                (source, a) -> order(other, a) == 1
                        ? AxisReading.across(source, own.axis(a))
                        : atPoints(source, a, other, false));
    }

    /** One on the edges of their cells along an axis: the high ones, or for -1 the low ones. */
    Expr onEdges(Foreign other, int axis, int low) {
        return read(
                other,
                List.of(axis, low),
                (source, a) -> a == axis
                        ? AxisReading.at(
                                source, own.axis(a).size(), i -> own.axis(a).edge(i + low), order(other, a), false)
                        : alongFace(source, a, other, false));
    }

    /** One on a side across an axis, for its flux and its conditions. */
    Expr onSide(Foreign other, int axis, boolean inward) {
        return read(
                other,
                List.of("side", axis, inward),
                (source, a) -> a == axis ? atPoints(source, a, other, inward) : alongFace(source, a, other, inward));
    }

    /** A velocity is the mean over the face, so that a flow has no divergence in these cells either, not even where a lid meets a wall. */
    private AxisReading alongFace(Axis source, int a, Foreign other, boolean inward) {
        return other.jet().spaceOrder() == 0
                        && source.isStaggered()
                        && !own.axis(a).isStaggered()
                ? AxisReading.over(source, own.axis(a))
                : atPoints(source, a, other, inward);
    }

    private static int order(Foreign other, int axis) {
        return other.jet().order(Coordinate.ofAxis(axis));
    }

    private Expr read(Foreign other, List<Object> way, BiFunction<Axis, Integer, AxisReading> along) {
        return made.computeIfAbsent(List.of(other, way), key -> {
            Block block = layout.block(other.name());
            Grid source = block.points();
            return Expr.of(new Borrowed(Slot.resampled(
                    block,
                    other.t() > 0,
                    new Resampling(
                            source,
                            IntStream.range(0, source.dimensions())
                                    .mapToObj(a -> along.apply(source.axis(a), a))
                                    .toList()))));
        });
    }
}
