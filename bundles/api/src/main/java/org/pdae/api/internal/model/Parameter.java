package org.pdae.api.internal.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.pdae.expression.Expr;
import org.pdae.expression.Scope;
import org.pdae.expression.Symbol;
import org.pdae.expression.internal.Deferred;

/**
 * A parameter of a run file. One that is defined from others is a symbol of its own. Values can change an equation's form,
 * as 0 does before u_tt, so whatever decides on a form looks at the folded expression.
 */
public record Parameter(String name) implements Symbol, Deferred {
    /** Returns the values of the parameters in the scope of a run file. */
    public static Map<Parameter, Double> valuesIn(Scope scope) {
        Map<Parameter, Double> values = new LinkedHashMap<>();
        scope.values().forEach((name, value) -> values.put(new Parameter(name), value.value()));
        return Collections.unmodifiableMap(values);
    }

    /** Returns an expression with numbers for its parameters, as if it had been written with them. */
    public static Expr fold(Expr e, Map<Parameter, Double> values) {
        return Reduction.throughout(
                e,
                part -> !part.dependsOnAny(Parameter.class::isInstance)
                        ? part
                        : part.substitute(symbol -> symbol instanceof Parameter parameter
                                ? Expr.of(Objects.requireNonNull(values.get(parameter), parameter.name))
                                : Expr.of(symbol)));
    }

    @Override
    public String toString() {
        return name;
    }
}
