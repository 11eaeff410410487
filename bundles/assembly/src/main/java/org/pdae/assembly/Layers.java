package org.pdae.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pdae.api.internal.model.BreakKind;
import org.pdae.api.model.Problem;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.expression.Break;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;

/**
 * The pieces into which the jumps of an expression cut a stretch of an axis around each node. They serve where the jumps
 * are bound up with the solution, as in exp(-if(x < 1, a, b)/T), so that no mean can be computed beforehand.
 *
 * @param cut 1 at the nodes whose stretch has a jump
 * @param shares for each piece, its part of the stretch
 * @param middles for each piece, its middle
 */
record Layers(Coordinate x, Field cut, List<Field> shares, List<Field> middles) {
    /** Each piece repeats the expression in every row, so further jumps within one stretch are passed over. */
    private static final int MOST_PIECES = 8;

    /** A jump within this share of a stretch from its end lies on that end, but for rounding. */
    private static final double SLIVER = 1e-9;

    /** A jump may exist on a part of a box only. So many points leave no gap wider than a tenth of it. */
    private static final int TRIES = 12;

    /** Those of the cell around each node; empty if none has a jump. */
    static Optional<Layers> around(Expr e, Problem problem, Grid grid, Coordinate x) {
        Axis axis = grid.axis(x.axis());
        return of(e, problem, grid, x, i -> axis.edge(i - 1), axis::edge);
    }

    /** Those of the stretch between two nodes. */
    static Optional<Layers> between(Expr e, Problem problem, Grid grid, Between place) {
        Axis axis = grid.axis(place.x().axis());
        IntUnaryOperator below =
                i -> Math.floorMod(place.operators().lowNode(place.x().axis(), i, place.low()), axis.size());
        return of(
                e,
                problem,
                grid,
                place.x(),
                i -> axis.node(below.applyAsInt(i)),
                i -> axis.node(below.applyAsInt(i) + 1));
    }

    private static Optional<Layers> of(
            Expr e, Problem problem, Grid grid, Coordinate x, IntToDoubleFunction from, IntToDoubleFunction to) {
        if (!e.dependsOn(x)) {
            return Optional.empty();
        }
        Axis axis = grid.axis(x.axis());
        double[] jumps = e.breaks(x, axis.extent().low(), axis.extent().high()).stream()
                .filter(at -> BreakKind.of(e, at, x, problem, TRIES) == BreakKind.JUMP)
                .mapToDouble(Break::after)
                .toArray();
        Map<Integer, double[]> edges = new HashMap<>();
        for (double jump : jumps) {
            for (int near = axis.locate(jump) - 1; near <= axis.locate(jump) + 2; near++) {
                int i = Math.floorMod(near, axis.size());
                double low = from.applyAsDouble(i);
                double high = to.applyAsDouble(i);
                double[] inside = Arrays.stream(jumps)
                        .filter(at -> Math.min(at - low, high - at) > SLIVER * (high - low))
                        .limit(MOST_PIECES - 1)
                        .toArray();
                if (inside.length > 0) {
                    edges.put(
                            i,
                            DoubleStream.concat(
                                            DoubleStream.concat(DoubleStream.of(low), Arrays.stream(inside)),
                                            DoubleStream.of(high))
                                    .toArray());
                }
            }
        }
        int pieces =
                edges.values().stream().mapToInt(own -> own.length - 1).max().orElse(0);
        List<Field> shares = new ArrayList<>();
        List<Field> middles = new ArrayList<>();
        for (int p = 0; p < pieces; p++) {
            double[] share = new double[axis.size()];
            double[] middle = Field.along(grid, x.axis(), axis::node).values();
            for (Map.Entry<Integer, double[]> node : edges.entrySet()) {
                // A stretch with fewer pieces divides its last one.
                double[] own = node.getValue();
                int k = Math.min(p, own.length - 2);
                share[node.getKey()] =
                        (own[k + 1] - own[k]) / (own[own.length - 1] - own[0]) / (k == own.length - 2 ? pieces - k : 1);
                middle[node.getKey()] = (own[k] + own[k + 1]) / 2;
            }
            shares.add(new Field(x.axis(), share));
            middles.add(new Field(x.axis(), middle));
        }
        return pieces == 0
                ? Optional.empty()
                : Optional.of(
                        new Layers(x, Field.along(grid, x.axis(), i -> edges.containsKey(i) ? 1 : 0), shares, middles));
    }

    /** The weighted mean where a stretch is cut, and the expression itself elsewhere. */
    Expr weightedMean(Expr e, Expr weight) {
        Expr own = weight.dependsOn(x) ? Expr.call("abs", weight) : Expr.ONE;
        return Expr.call(
                "if",
                Expr.of(cut),
                own.isConstant() ? mean(e) : mean(e.times(own)).over(mean(own)),
                e);
    }

    private Expr mean(Expr e) {
        return Expr.sum(IntStream.range(0, shares.size())
                .mapToObj(p -> Expr.of(shares.get(p)).times(e.substitute(x, Expr.of(middles.get(p)))))
                .toList());
    }
}
