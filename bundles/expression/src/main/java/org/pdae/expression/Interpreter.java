package org.pdae.expression;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Evaluates expressions at one point, each shared node once. */
final class Interpreter {
    private final Expr[] nodes;
    private final int[][] operands;
    private final int[] results;

    Interpreter(List<Expr> roots) {
        nodes = Rewriting.nodes(roots).toArray(new Expr[0]);
        Map<Expr, Integer> places = new HashMap<>();
        operands = new int[nodes.length][];
        for (int i = 0; i < nodes.length; i++) {
            operands[i] = placesOf(nodes[i].operands, places);
            places.put(nodes[i], i);
        }
        results = placesOf(roots, places);
    }

    private static int[] placesOf(List<Expr> wanted, Map<Expr, Integer> places) {
        int[] found = new int[wanted.size()];
        for (int i = 0; i < found.length; i++) {
            found[i] = Objects.requireNonNull(places.get(wanted.get(i)));
        }
        return found;
    }

    int size() {
        return nodes.length;
    }

    double[] evaluate(ToDoubleFunction<Symbol> symbols) {
        double[] values = new double[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            Expr node = nodes[i];
            int[] from = operands[i];
            values[i] = switch (node.op) {
                case CONSTANT -> node.value();
                case SYMBOL -> symbols.applyAsDouble((Symbol) node.detail);
                case CUSTOM -> ((CustomFunction) node.detail).value(pick(values, from));
                default ->
                    node.op.apply(
                            values[from[0]], values[from[from.length > 1 ? 1 : 0]], values[from[from.length - 1]]);
            };
        }
        return pick(values, results);
    }

    /** Bounds the expressions over ranges of their symbols. The caller says how to bound a custom function. */
    Interval[] enclose(Function<Symbol, Interval> symbols, BiFunction<CustomFunction, Interval[], Interval> custom) {
        Interval[] values = new Interval[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            Expr node = nodes[i];
            int[] from = operands[i];
            values[i] = switch (node.op) {
                case CONSTANT -> Interval.hull(node.value(), node.value());
                case SYMBOL -> symbols.apply((Symbol) node.detail);
                case CUSTOM -> custom.apply((CustomFunction) node.detail, pick(values, from));
                case DIVERGENCE -> Interval.ALL;
                case SELECT -> Interval.select(values[from[0]], values[from[1]], values[from[2]]);
                default -> Interval.apply(node.op, values[from[0]], values[from[from.length - 1]]);
            };
        }
        return pick(values, results);
    }

    private static Interval[] pick(Interval[] values, int[] places) {
        Interval[] picked = new Interval[places.length];
        Arrays.setAll(picked, i -> values[places[i]]);
        return picked;
    }

    private static double[] pick(double[] values, int[] places) {
        double[] picked = new double[places.length];
        for (int i = 0; i < picked.length; i++) {
            picked[i] = values[places[i]];
        }
        return picked;
    }
}
