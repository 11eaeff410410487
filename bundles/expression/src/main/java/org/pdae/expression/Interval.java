package org.pdae.expression;

import java.util.function.Function;

/** Bounds on an expression's values over a range of its symbols. They may be too wide, never too narrow. */
record Interval(double low, double high) {
    private static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    static Interval of(Expr root, Function<Symbol, Interval> symbols) {
        return Rewriting.fold(root, (e, of) -> switch (e.op) {
            case CONSTANT -> hull(e.value());
            case SYMBOL -> symbols.apply((Symbol) e.detail);
            case CUSTOM, DIVERGENCE, ATAN2 -> ALL;
            case SELECT -> select(of.apply(e.operand(0)), of.apply(e.operand(1)), of.apply(e.operand(2)));
            default -> apply(e.op, of.apply(e.operand(0)), of.apply(e.operand(e.operands.size() - 1)));
        });
    }

    private static Interval select(Interval condition, Interval then, Interval otherwise) {
        if (!condition.contains(0)) {
            return then;
        }
        return condition.isPoint() ? otherwise : hull(then.low, then.high, otherwise.low, otherwise.high);
    }

    private static Interval apply(Op op, Interval a, Interval b) {
        // Most functions are monotone in each argument, and take their extremes at the corners.
        Interval corners = hull(
                op.apply(a.low, b.low, 0),
                op.apply(a.low, b.high, 0),
                op.apply(a.high, b.low, 0),
                op.apply(a.high, b.high, 0));
        return switch (op) {
            case DIVIDE -> b.contains(0) ? ALL : corners;
            case EQUAL -> a.high < b.low || b.high < a.low || (a.isPoint() && b.isPoint()) ? corners : hull(0, 1);
            case POW ->
                a.low > 0
                        ? corners
                        : !b.isPoint() || (b.low < 0 && a.contains(0))
                                ? ALL
                                : a.contains(0) ? corners.with(0) : corners;
            case ABS, COSH -> a.contains(0) ? corners.with(op.apply(0, 0, 0)) : corners;
            case SIN, COS -> {
                double peak = op == Op.SIN ? Math.PI / 2 : 0;
                Interval upTo = a.meets(peak, 2 * Math.PI) ? corners.with(1) : corners;
                Interval both = a.meets(peak + Math.PI, 2 * Math.PI) ? upTo.with(-1) : upTo;
                yield hull(Math.max(-1, both.low), Math.min(1, both.high));
            }
            case TAN -> a.meets(Math.PI / 2, Math.PI) ? ALL : corners;
            default -> corners;
        };
    }

    private static Interval hull(double... values) {
        double low = values[0];
        double high = values[0];
        for (double value : values) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        return Double.isNaN(low) ? ALL : new Interval(low, high);
    }

    private Interval with(double value) {
        return hull(low, high, value);
    }

    private boolean contains(double value) {
        return low <= value && value <= high;
    }

    private boolean meets(double phase, double period) {
        return Math.ceil((low - phase) / period) <= Math.floor((high - phase) / period);
    }

    boolean isPoint() {
        return low == high;
    }

    double magnitude() {
        return Math.max(-low, high);
    }
}
