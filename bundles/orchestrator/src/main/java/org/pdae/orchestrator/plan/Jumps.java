package org.pdae.orchestrator.plan;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pdae.api.Setting;
import org.pdae.api.internal.model.GenericPoint;
import org.pdae.api.internal.model.Model;
import org.pdae.api.model.Problem;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.ExpressionException;
import org.pdae.expression.Symbol;

/** Tells a jump from a kink, along a symbol whose values are not known in advance. */
final class Jumps {
    /** Thresholds are looked for up to this size. */
    private static final double RANGE = 1e30;

    /** A generic value may underflow a term, as a temperature of 0.5 K does, so each of these multiples is tried. */
    private static final double[] SIZES = {1, 1e3, 1e-3};

    /** A term jumps if, across a threshold, it does the first share of what it does within the second share of that threshold. */
    private static final double JUMP = 0.1;

    private static final double NEAR = 1e-3;

    /** What counts as near to a threshold of 0. */
    private static final double NEAR_ZERO = 1e-12;

    private Jumps() {}

    /** Refuses an end that switches with a scalar. Steps would pass that as a stretching of the fields. */
    static void refuseInEnds(Model model, Setting domain) {
        model.lumps().motion().flatMap(any -> model.folded().lumps().motion()).stream()
                .flatMap(motion -> Stream.of(motion.low(), motion.high()))
                .filter(end -> end.symbols().stream()
                        .anyMatch(symbol -> symbol != Coordinate.T && along(symbol, end, model.fields())))
                .findFirst()
                .ifPresent(end -> {
                    throw domain.refuse(
                            "an end of the domain jumps with a scalar, which the fields cannot follow",
                            "Let it move there at some speed.");
                });
    }

    static boolean along(Symbol variable, Expr term, Problem box) {
        GenericPoint point = new GenericPoint(box, 0);
        return DoubleStream.of(SIZES).anyMatch(size -> {
            Expr own = term.substitute(symbol -> symbol.equals(variable)
                    ? Expr.of(symbol)
                    : Expr.of(point.applyAsDouble(symbol) * (symbol instanceof Coordinate ? 1 : size)));
            try {
                return own.breaks(variable, -RANGE, RANGE).stream().anyMatch(at -> {
                    double near = Math.max(NEAR_ZERO, NEAR * Math.abs(at.after()));
                    double before = own.evaluate(any -> at.before());
                    double after = own.evaluate(any -> at.after());
                    return Math.abs(after - before)
                            > JUMP
                                    * (Math.abs(before - own.evaluate(any -> at.before() - near))
                                            + Math.abs(after - own.evaluate(any -> at.after() + near)));
                });
            } catch (ExpressionException countless) {
                return true;
            }
        });
    }
}
