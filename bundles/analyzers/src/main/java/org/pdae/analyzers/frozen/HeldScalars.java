package org.pdae.analyzers.frozen;

import java.util.HashMap;
import java.util.Map;
import org.pdae.api.internal.model.GenericPoint;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.internal.model.Scalar;
import org.pdae.expression.Expr;

/**
 * Values at which scalars and their rates are held, so that the fields of a coupled model can be examined as those of any other.
 *
 * @param values for some of them; the others get values that are in no way special
 */
public record HeldScalars(Model model, Map<Scalar, Double> values) {
    /** The values of a start are right to far less than this share. */
    private static final double NUDGE = 1e-3;

    /** Returns them at the initial values that are given, unless those are 0, which may switch a term off. */
    public static HeldScalars asGiven(Model model) {
        Map<Scalar, Double> values = new HashMap<>();
        model.scalars()
                .ifPresent(box -> box.initial()
                        .forEach((name, value) -> values.put(Scalar.of(name), value.evaluate(t -> model.start()))));
        values.values().removeIf(value -> value == 0);
        return new HeldScalars(model, values);
    }

    /** Returns them a little higher or lower, and off 0. Rates move further, so that a wall gains on what it carries along, or loses. */
    public HeldScalars nudged(int sign) {
        Map<Scalar, Double> moved = new HashMap<>(values);
        moved.replaceAll(
                (scalar, value) -> value == 0 ? sign * generic(scalar) : value * (1 + sign * NUDGE * (1 + scalar.t())));
        return new HeldScalars(model, moved);
    }

    private double generic(Scalar scalar) {
        return GenericPoint.value(scalar.jet()) / Math.pow(model.span(), scalar.t());
    }

    /** Returns an expression with them put in, and with 0 for what it takes from other places. */
    public Expr in(Expr e) {
        return Reduction.replaced(e, any -> Expr.ZERO)
                .substitute(symbol -> symbol instanceof Scalar own
                        ? Expr.of(values.getOrDefault(own, generic(own)))
                        : Expr.of(symbol));
    }
}
