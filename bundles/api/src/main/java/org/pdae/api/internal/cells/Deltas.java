package org.pdae.api.internal.cells;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.Numbers;
import org.pdae.api.Origin;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Wording;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Extent;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.CustomFunction;
import org.pdae.expression.Expr;
import org.pdae.expression.Symbol;
import org.pdae.expression.internal.Dirac;
import org.pdae.expression.internal.OwnSymbol;

/** Point sources: where they may stand, and what they become on a grid. */
public final class Deltas {
    /** A source within this share of the domain from an end lies on that end. */
    private static final double AT_END = 1e-12;

    private Deltas() {}

    /** What stands for a call while its expression is examined. */
    private record Call(Expr argument) implements Symbol, OwnSymbol {}

    /** Returns whether an expression holds one. */
    public static boolean areIn(Expr e) {
        List<CustomFunction> functions = new ArrayList<>();
        e.forEachCall((function, arguments) -> functions.add(function));
        return functions.stream().anyMatch(Dirac.class::isInstance);
    }

    /** Refuses one in an expression that is only ever taken at points. */
    public static void refuseIn(Expr e, Origin origin, String what) {
        if (areIn(e)) {
            throw origin.refuse("delta cannot stand in " + what + ", since it has no value at a point", "");
        }
    }

    /** Refuses those that have no meaning or no effect, in an expression whose parameters are numbers. */
    public static void check(Expr e, List<Extent> domain, Origin origin) {
        if (!areIn(e)) {
            return;
        }
        Wording words = Wording.of(domain);
        Expr undifferentiated = e.replaceDivergences((along, flux) -> {
            refuseIn(flux, origin, "d" + words.name(along) + "(...)");
            return flux;
        });
        Expr marked = replaced(undifferentiated, argument -> Expr.of(new Call(argument)));
        List<Call> calls = marked.symbols().stream()
                .flatMap(s -> s instanceof Call call ? Stream.of(call) : Stream.empty())
                .toList();
        for (Call call : calls) {
            checkPlace(call.argument, domain, origin);
            boolean linear = marked.isAffineIn(
                    s -> s instanceof Call other && coordinates(other.argument).equals(coordinates(call.argument)));
            if (!linear) {
                throw origin.refuse(
                        "delta(" + words.text(call.argument) + ") enters nonlinearly, which has no meaning",
                        "It can only be a factor of a term, as in 2*delta(x - 0.3).");
            }
        }
    }

    /** Refuses those of a condition that are no point loads along its side. */
    public static void checkAlongSide(Condition condition) {
        condition.residual().forEachCall((function, arguments) -> {
            if (function instanceof Dirac
                    && (condition.isDirichlet()
                            || arguments.get(0).dependsOn(condition.side().normal()))) {
                throw condition
                        .origin()
                        .refuse(
                                "in a condition, delta can only be a flux at a point along the side",
                                "Put a source on the side itself into the equation.");
            }
        });
    }

    private static void checkPlace(Expr argument, List<Extent> domain, Origin origin) {
        Wording words = Wording.of(domain);
        Set<Coordinate> axes = coordinates(argument);
        if (axes.isEmpty()
                || argument.dependsOnAny(s -> !(s instanceof Coordinate || s instanceof Foreign) || Foreign.isField(s))
                || !axes.stream()
                        .allMatch(x -> argument.partial(x).isConstant()
                                && !argument.partial(x).isZero())) {
            throw origin.refuse(
                    "the argument of delta(" + words.text(argument)
                            + ") must be linear in the coordinates, and hold no unknown but scalars",
                    "Write it as in delta(x - 0.3) or delta(x - v*t). For a curve or a sphere write a thin layer.");
        }
        if (argument.dependsOnAny(s -> !Balances.isPlace(s))) {
            return;
        }
        double least = argument.evaluate(x -> 0);
        double most = least;
        for (Coordinate x : axes) {
            double slope = argument.partial(x).value();
            Extent extent = domain.get(x.axis());
            least += Math.min(slope * extent.low(), slope * extent.high());
            most += Math.max(slope * extent.low(), slope * extent.high());
        }
        if (!(Math.max(least, -most) <= AT_END * (most - least))) {
            throw origin.refuse(
                    "delta(" + words.text(argument) + ") lies outside the domain, where "
                            + axes.stream()
                                    .map(x -> words.name(x) + " runs from "
                                            + Numbers.show(domain.get(x.axis()).low()) + " to "
                                            + Numbers.show(domain.get(x.axis()).high()))
                                    .collect(Collectors.joining(" and ")),
                    "Move it inside, or remove it.");
        }
    }

    private static Set<Coordinate> coordinates(Expr argument) {
        return Stream.of(Coordinate.X, Coordinate.Y, Coordinate.Z)
                .filter(argument::dependsOn)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns an expression in which each is shared between the two nodes around it, so that its integral and its centre are kept. */
    public static Expr spread(Expr e, Grid grid) {
        return !areIn(e)
                ? e
                : replaced(e, argument -> {
                    Coordinate x = coordinates(argument).stream()
                            .max(Comparator.comparingDouble(
                                    along -> Math.abs(argument.partial(along).value())
                                            * grid.axis(along.axis()).spacing()))
                            .orElseThrow();
                    double slope = argument.partial(x).value();
                    Expr place = argument.substitute(x, Expr.ZERO).times(-1 / slope);
                    return Expr.call(new Share(grid.axis(x.axis()), 0), List.of(Expr.of(x), place))
                            .times(1 / Math.abs(slope));
                });
    }

    /** Returns an expression with 0 for each. */
    public static Expr without(Expr e) {
        return areIn(e) ? replaced(e, argument -> Expr.ZERO) : e;
    }

    /** Returns the nodes that get a share of those in a function of place. */
    public static BitSet nodes(Expr function, Grid grid) {
        BitSet nodes = new BitSet();
        if (areIn(function)) {
            double[] both = grid.sample(List.of(spread(function, grid), without(function)), 0);
            IntStream.range(0, grid.size())
                    .filter(node -> both[node] != both[grid.size() + node])
                    .forEach(nodes::set);
        }
        return nodes;
    }

    private static Expr replaced(Expr e, UnaryOperator<Expr> byArgument) {
        return e.replaceCalls((function, arguments) ->
                function instanceof Dirac ? byArgument.apply(arguments.get(0)) : Expr.call(function, arguments));
    }

    /** The density that a unit source at the second argument has in the cell around the first; or a derivative of that by the place. */
    private record Share(Axis axis, int derivative) implements CustomFunction {
        @Override
        public double value(double[] arguments) {
            Extent extent = axis.extent();
            double place = axis.isPeriodic()
                    ? arguments[1] - extent.length() * Math.floor((arguments[1] - extent.low()) / extent.length())
                    : arguments[1];
            if (Math.max(extent.low() - place, place - extent.high()) > AT_END * extent.length()) {
                return 0;
            }
            int node = Cells.nearest(axis, arguments[0]);
            // A staggered node on a side has no cell, so its neighbour takes its share.
            int bare = axis.isStaggered() ? axis.first() : 0;
            double inside = Math.max(
                    bare > 0 ? axis.node(1) : extent.low(),
                    Math.min(bare > 0 ? axis.node(axis.size() - 2) : extent.high(), place));
            return axis.width(node) == 0 || (derivative > 0 && bare > 0 && inside != place)
                    ? 0
                    : Hat.value(axis, node, inside, derivative) / axis.width(node);
        }

        @Override
        public CustomFunction partial(int argument) {
            return argument == 1 ? new Share(axis, derivative + 1) : CustomFunction.super.partial(argument);
        }

        @Override
        public String toString() {
            return "delta";
        }
    }
}
