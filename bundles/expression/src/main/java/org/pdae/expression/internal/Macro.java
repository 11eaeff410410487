package org.pdae.expression.internal;

import java.util.List;
import org.pdae.expression.CustomFunction;
import org.pdae.expression.Expr;

/** A function that is written out as the text is read, and so never has a value. */
@FunctionalInterface
public interface Macro extends CustomFunction {
    /** Returns what a call stands for. */
    Expr expand(List<Expr> arguments);

    @Override
    default double value(double[] arguments) {
        throw new IllegalStateException("a macro has no value");
    }
}
