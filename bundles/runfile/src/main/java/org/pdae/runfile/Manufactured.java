package org.pdae.runfile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/** Adds to equations and conditions the terms that make the exact solution theirs. */
final class Manufactured {
    private Manufactured() {}

    static Problem from(Problem problem, Setting settings) {
        Map<String, Expr> exact = problem.exact();
        Origin origin = settings.get("exact").origin();
        for (String unknown : problem.unknowns()) {
            if (!exact.containsKey(unknown)) {
                throw origin.refuse(
                        "a manufactured solution needs an expression for " + unknown,
                        "Give one for every unknown under exact.");
            }
        }
        UnaryOperator<Expr> fitted = residual -> residual.minus(residual.substitute(s ->
                s instanceof Jet jet ? jet.applyTo(Objects.requireNonNull(exact.get(jet.unknown()))) : Expr.of(s)));
        List<Condition> conditions = new ArrayList<>();
        for (Side side : problem.sides()) {
            problem.conditions(side)
                    .forEach(condition -> conditions.add(condition.with(fitted.apply(condition.residual()))));
            if (problem.conditions(side).isEmpty()) {
                exact.forEach((u, value) ->
                        conditions.add(new Condition(side, Expr.of(Jet.of(u)).minus(value), 2, origin, true)));
            }
        }
        return new Problem(
                problem.unknowns(),
                problem.declared(),
                problem.domain(),
                problem.start(),
                problem.end(),
                problem.equations().stream()
                        .map(e -> new Equation(fitted.apply(e.residual()), e.origin()))
                        .toList(),
                conditions,
                exact,
                exact,
                true);
    }
}
