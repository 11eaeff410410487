package org.pdae.api.internal.model;

import java.util.List;
import java.util.Optional;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Symbol;
import org.pdae.expression.internal.OwnSymbol;

/** An unknown of time alone, or a time derivative of it, as the expressions of a box with axes hold it: like data, with no slope. */
public record Scalar(String name, int t) implements Symbol, OwnSymbol {
    /** Returns the scalar itself. */
    public static Scalar of(String name) {
        return new Scalar(name, 0);
    }

    /** Returns those in an expression. */
    public static List<Scalar> in(Expr e) {
        return e.symbols().stream()
                .filter(Scalar.class::isInstance)
                .map(Scalar.class::cast)
                .toList();
    }

    /** Returns an expression with each as the unknown that it is in its own box. */
    public static Expr asJets(Expr e) {
        return in(e).isEmpty() ? e : e.substitute(symbol -> Expr.of(symbol instanceof Scalar own ? own.jet() : symbol));
    }

    /** Returns it as its own box holds it. */
    public Jet jet() {
        return new Jet(name, t, 0, 0, 0);
    }

    @Override
    public boolean isConstantInSpace() {
        return true;
    }

    @Override
    public Optional<OwnSymbol> inTime() {
        return Optional.of(new Scalar(name, t + 1));
    }

    @Override
    public String toString() {
        return jet().toString();
    }
}
