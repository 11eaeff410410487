package org.pdae.assembly;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pdae.api.internal.model.Derivatives;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Side;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Differences;
import org.pdae.api.space.Grid;
import org.pdae.api.space.Stencil;
import org.pdae.api.space.Wind;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Symbol;

/** The differences of one scheme on one grid, each made once, as slots for the derivatives of the unknowns in a kind of cell. */
final class Operators {
    /** A scheme shows its nature on a uniform axis that is longer than any stencil. */
    private static final int PROBE_POINTS = 99;

    private static final Axis PROBE = Axis.uniform(new Extent(0, PROBE_POINTS + 1, false), PROBE_POINTS);

    private final Mesh mesh;
    private final Grid grid;
    private final Differences scheme;
    private final Set<Integer> balanced;
    private final Cell cell;
    private final Map<List<Object>, AxisOperator> made;
    private final Map<List<Object>, Expr> fields;

    /**
     * Those of the cells inside.
     *
     * @param balanced the axes along which a first derivative must be a difference of values between the nodes, even where
     *     the grid is graded and the scheme's own is not
     */
    Operators(Mesh mesh, Differences scheme, Set<Integer> balanced) {
        this.mesh = mesh;
        this.scheme = scheme;
        this.balanced = balanced;
        grid = mesh.grid();
        cell = Cell.INSIDE;
        made = new HashMap<>();
        fields = new HashMap<>();
    }

    private Operators(Operators inside, Cell cell) {
        mesh = inside.mesh;
        grid = inside.grid;
        scheme = inside.scheme;
        balanced = inside.balanced;
        made = inside.made;
        fields = inside.fields;

        this.cell = cell;
    }

    Operators in(Cell other) {
        return new Operators(this, other);
    }

    Cell cell() {
        return cell;
    }

    Differences scheme() {
        return scheme;
    }

    Neighbours neighbours() {
        return mesh.neighbours();
    }

    /** Whether the cell is that of a staggered point on a side. */
    boolean isCellEmpty() {
        return cell.sides().stream().anyMatch(mesh::isStaggeredAcross);
    }

    private Stencil probed(Wind wind) {
        return scheme.first(PROBE, PROBE_POINTS / 2, wind);
    }

    /** Whether the scheme's first derivative depends on the wind. */
    boolean upwinds() {
        return Arrays.stream(probed(Wind.FROM_LOW)
                        .combine(1, probed(Wind.FROM_HIGH), -1)
                        .weights())
                .anyMatch(w -> w != 0);
    }

    /** Whether its stencils reach beyond the next nodes. */
    boolean isWide() {
        return Stream.of(probed(Wind.FROM_LOW), probed(Wind.FROM_HIGH), scheme.second(PROBE, PROBE_POINTS / 2))
                .anyMatch(stencil -> stencil.first() < -1 || stencil.last() > 1);
    }

    /** A derivative where the flow has no direction; any other symbol as it is. */
    Expr centred(Symbol symbol) {
        if (neighbours().has(symbol)) {
            return neighbours().atPoints((Foreign) symbol, isCellEmpty());
        }
        if (!(symbol instanceof Jet jet)) {
            return symbol instanceof Foreign other && other.jet().spaceOrder() > 0
                    ? Borrowed.all(atNode(other.jet()))
                    : Expr.of(symbol);
        }
        if (Derivatives.isMixed(jet)) {
            return mixed(jet, this::centred);
        }
        int a = Derivatives.axisOf(jet);
        if (jet.spaceOrder() > 0
                && cell.across(a).filter(mesh::isStaggeredAcross).isPresent()) {
            return atNode(jet);
        }
        return switch (jet.spaceOrder()) {
            case 0 -> slot(jet, null);
            case 1 -> slot(jet, operator(List.of("first"), a, 1, node -> winds(a, node, 1)));
            default -> second(jet, a);
        };
    }

    /** The same in a flux through the side across an axis, or in a condition there. */
    Expr onSide(Symbol symbol, int axis) {
        return neighbours().has(symbol) ? neighbours().onSide((Foreign) symbol, axis, isCellEmpty()) : centred(symbol);
    }

    /** A derivative of second order at the node itself, also where that lies on a side. */
    Expr atNode(Jet jet) {
        if (Derivatives.isMixed(jet)) {
            return mixed(jet, this::atNode);
        }
        int a = Derivatives.axisOf(jet);
        return cell.across(a)
                .map(side -> oneSided(
                        jet, side, Math.min(jet.spaceOrder() + 1, grid.axis(a).size() - 1), jet.spaceOrder()))
                .orElseGet(() -> centred(jet));
    }

    /** A mixed derivative, as the product of the differences for its two first derivatives. */
    Expr mixed(Jet jet, Function<Jet, Expr> first) {
        Jet inner = Derivatives.below(jet, Derivatives.axisOf(jet));
        return crossed(first.apply(inner), first.apply(Derivatives.below(jet, Derivatives.axisOf(inner))));
    }

    /** One difference of an unknown, taken of another. */
    static Expr crossed(Expr inner, Expr outer) {
        return Expr.of(
                Slot.in(inner).get(0).crossed(Slot.in(outer).get(0).operators().get(0)));
    }

    private Expr second(Jet jet, int a) {
        if (cell.across(a).isEmpty()) {
            return slot(jet, operator(List.of("second"), a, 2, node -> second(grid.axis(a), node)));
        }
        Jet slope = Derivatives.below(jet, a);
        return difference(a, low -> slope(slope, low), () -> Expr.of(new WallSlope(slope)));
    }

    /** Staggered points are not evenly spaced next to a side, and there only a difference of slopes conserves. */
    private Stencil second(Axis axis, int node) {
        return isBounded(axis)
                ? slope(axis, node, 0).combine(1 / axis.width(node), slope(axis, node, -1), -1 / axis.width(node))
                : scheme.second(axis, node);
    }

    /** Whether the first and the last edge of its cells lie on its boundary nodes. */
    private static boolean isBounded(Axis axis) {
        return axis.isStaggered() && !axis.isPeriodic();
    }

    /** The boundary node that lies on the edge between the nodes low and low + 1; -1 if none does. */
    private static int nodeOnEdge(Axis axis, int low) {
        return !isBounded(axis) ? -1 : low <= 0 ? 0 : low >= axis.size() - 2 ? axis.size() - 1 : -1;
    }

    /** The share of the higher node in a value between those at the offsets low and low + 1. On a side the value is that of the node there. */
    Expr share(int a, int low, Expr inside) {
        Axis axis = grid.axis(a);
        return isBounded(axis)
                ? offSides(a, low, inside)
                        .plus(field(List.of("on high side", low), a, i -> nodeOnEdge(axis, i + low) > 0 ? 1 : 0))
                : inside;
    }

    /** An expression there, which on a side is 0. */
    Expr offSides(int a, int low, Expr inside) {
        Axis axis = grid.axis(a);
        return isBounded(axis)
                ? inside.times(field(List.of("off sides", low), a, i -> nodeOnEdge(axis, i + low) < 0 ? 1 : 0))
                : inside;
    }

    Expr upwind(Jet jet, Wind wind) {
        int a = Derivatives.axisOf(jet);
        return slot(jet, operator(List.of(wind), a, 1, node -> first(a, node, wind)));
    }

    /** Half the difference between the first derivatives for the two winds. */
    Expr windGap(Jet jet) {
        int a = Derivatives.axisOf(jet);
        return slot(jet, operator(List.of("gap"), a, 0, node -> winds(a, node, -1)));
    }

    private Stencil winds(int axis, int node, int sign) {
        return first(axis, node, Wind.FROM_LOW).combine(0.5, first(axis, node, Wind.FROM_HIGH), sign * 0.5);
    }

    private Stencil first(int a, int node, Wind wind) {
        Axis axis = grid.axis(a);
        if (cell.across(a).isEmpty()
                && (axis.isUniform() || !(balanced.contains(a) || axis.isStaggered()) || isWide())) {
            return scheme.first(axis, node, wind);
        }
        double share = probed(wind).weight(1);
        Stencil none = new Stencil(0, new double[1]);
        return (axis.has(node + 1) ? step(0) : none)
                .combine(
                        (nodeOnEdge(axis, node) < 0 ? share : 1) / axis.width(node),
                        axis.has(node - 1) ? step(-1) : none,
                        (nodeOnEdge(axis, node - 1) < 0 ? 1 - share : 1) / axis.width(node));
    }

    /** The node at the offset low + 1 minus that at low. */
    private static Stencil step(int low) {
        int first = Math.min(0, low);
        double[] weights = new double[Math.max(0, low + 1) - first + 1];
        weights[low - first] = -1;
        weights[low + 1 - first] = 1;
        return new Stencil(first, weights);
    }

    /**
     * What passes the high edge of the cell minus what passes the low one, over its width.
     *
     * @param between what passes midway between the nodes at the offsets low and low + 1
     * @param onSide what passes the cell's side, if it has one on this axis
     */
    Expr difference(int a, IntFunction<Expr> between, Supplier<Expr> onSide) {
        Axis axis = grid.axis(a);
        Optional<Side> side = cell.across(a);
        if (side.isEmpty()) {
            return between.apply(0)
                    .minus(between.apply(-1))
                    .times(measure(List.of("width"), a, i -> 1 / axis.width(i)));
        }
        double perWidth = 1 / axis.width(nodeOn(side.get()));
        return side.get().isHigh()
                ? onSide.get().minus(between.apply(-1)).times(perWidth)
                : between.apply(0).minus(onSide.get()).times(perWidth);
    }

    /** Between the nodes at the offsets low and low + 1, by how much an unknown rises. Past a side, the last cell stands in. */
    Expr rise(Jet jet, int a, int low) {
        return slot(jet, operator(List.of("rise", low), a, 0, node -> step(lowNode(a, node, low) - node)));
    }

    /** There, a first derivative. */
    Expr slope(Jet jet, int low) {
        int a = Derivatives.axisOf(jet);
        return slot(jet, operator(List.of("slope", low), a, 1, node -> slope(grid.axis(a), node, low)));
    }

    /** On a side it is that of a parabola, as in the conditions. */
    private static Stencil slope(Axis axis, int node, int low) {
        int side = nodeOnEdge(axis, node + low);
        if (side < 0) {
            return Stencil.through(axis, node, low, low + 1, 1);
        }
        Stencil own = Stencil.through(axis, side, side == 0 ? 0 : -2, side == 0 ? 2 : 0, 1);
        return new Stencil(own.first() + side - node, own.weights());
    }

    /** There, the distance. */
    Expr length(int a, int low) {
        return measure(
                List.of("length", low), a, i -> grid.axis(a).distance(lowNode(a, i, low), lowNode(a, i, low) + 1));
    }

    /** There, the middle. On a periodic axis the one below the first node is that above the last. */
    Expr middle(int a, int low) {
        Axis axis = grid.axis(a);
        return field(List.of("middle", low), a, i -> axis.edge(Math.floorMod(lowNode(a, i, low), axis.size())));
    }

    int lowNode(int a, int node, int low) {
        Axis axis = grid.axis(a);
        return axis.isPeriodic() ? node + low : Math.max(0, Math.min(node + low, axis.size() - 2));
    }

    /** A derivative across a side by the nearest nodes, of which there must be enough. */
    Expr oneSided(Jet jet, Side side, int reach, int derivative) {
        return slot(
                jet,
                operator(
                        List.of("one-sided", reach, derivative),
                        side.axis(),
                        derivative,
                        node -> side.isHigh()
                                ? Stencil.through(grid.axis(side.axis()), node, -reach, 0, derivative)
                                : Stencil.through(grid.axis(side.axis()), node, 0, reach, derivative)));
    }

    private int nodeOn(Side side) {
        return side.isHigh() ? grid.axis(side.axis()).size() - 1 : 0;
    }

    /** A number that is the same for all cells of a uniform axis. */
    private Expr measure(List<Object> name, int a, IntToDoubleFunction value) {
        return grid.axis(a).isUniform() ? Expr.of(value.applyAsDouble(1)) : field(name, a, value);
    }

    private Expr field(List<Object> name, int a, IntToDoubleFunction value) {
        return cell.across(a)
                .map(side -> Expr.of(value.applyAsDouble(nodeOn(side))))
                .orElseGet(() -> fields.computeIfAbsent(List.of(name, a), k -> Expr.of(Field.along(grid, a, value))));
    }

    private Expr slot(Jet jet, @Nullable AxisOperator operator) {
        return Expr.of(new Slot(mesh.block(jet), jet.t() > 0, operator));
    }

    private AxisOperator operator(List<Object> name, int a, int order, IntFunction<Stencil> stencils) {
        Optional<Side> side = cell.across(a);
        return made.computeIfAbsent(
                List.of(name, a, side),
                k -> side.isEmpty()
                        ? AxisOperator.interior(grid, a, order, stencils)
                        : AxisOperator.fixed(grid, a, order, stencils.apply(nodeOn(side.get()))));
    }
}
