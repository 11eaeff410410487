package org.pdae.runfile.lowering;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.pdae.api.Origin;
import org.pdae.api.internal.model.Derivatives;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Lumps;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/** Adds to equations and conditions the terms that make the exact solution theirs. */
final class Manufactured {
    private Manufactured() {}

    /** The origin is that of the exact solution. */
    static Model in(Model model, Origin origin) {
        if (!model.fields().manufactured()) {
            return model;
        }
        requireFit(model, origin);
        Map<String, Expr> exact = new LinkedHashMap<>();
        model.boxes().forEach(box -> exact.putAll(box.exact()));
        for (String unknown : model.declaredUnknowns()) {
            if (!exact.containsKey(unknown)) {
                throw origin.refuse(
                        "a manufactured solution needs an expression for " + unknown,
                        "Give one for every unknown under exact.");
            }
        }
        for (Equation equation : model.equations()) {
            for (Reduction own : Reduction.in(model.folded(equation.residual()))) {
                Expr value = model.folded(onExact(own.integrand(), exact)).expanded();
                for (Reduction.Span span : own.spans()) {
                    value = value.substitute(Coordinate.ofAxis(span.axis()), onExact(span.to(), exact));
                }
                exact.put(equation.residual().jets().get(0).unknown(), isOfGauge(equation, model) ? Expr.ZERO : value);
            }
        }
        return model.map(box -> fitted(levelled(box, model, exact), exact, origin));
    }

    private static boolean isOfGauge(Equation equation, Model model) {
        return model.lumps().gauges().stream().anyMatch(gauge -> gauge.origin().equals(equation.origin()));
    }

    /** A gauge takes the difference from the exact solution, and so gives its level. */
    private static Problem levelled(Problem box, Model model, Map<String, Expr> exact) {
        return Problems.with(
                box,
                box.equations().stream()
                        .map(e -> !isOfGauge(e, model)
                                ? e
                                : new Equation(
                                        Reduction.replaced(
                                                e.residual(),
                                                own -> Expr.of(own.of(
                                                        own.integrand().minus(onExact(own.integrand(), exact))))),
                                        e.origin()))
                        .toList(),
                box.conditions());
    }

    private static void requireFit(Model model, Origin origin) {
        boolean sums = model.equations().stream()
                .filter(equation -> !isOfGauge(equation, model))
                .flatMap(equation -> Reduction.in(equation.residual()).stream())
                .flatMap(own -> own.spans().stream())
                .anyMatch(span -> span.kind() != Reduction.Kind.AT);
        Lumps lumps = model.lumps();
        String obstacle = !lumps.held().isEmpty()
                ? "events that set parameters"
                : lumps.motion().isPresent() ? "a moving end" : sums ? "integrals, or values along a line" : "";
        if (!obstacle.isEmpty()) {
            throw origin.refuse(
                    "a manufactured solution cannot be had together with " + obstacle,
                    "Write its sources into the equations, and keep exact alone.");
        }
    }

    private static Problem fitted(Problem problem, Map<String, Expr> exact, Origin origin) {
        Problem fitted = Problems.mapResiduals(
                problem,
                residual -> Reduction.in(residual).isEmpty() ? residual.minus(onExact(residual, exact)) : residual);
        List<Condition> conditions = new ArrayList<>();
        for (Side side : problem.sides()) {
            conditions.addAll(fitted.conditions(side));
            if (problem.conditions(side).isEmpty()) {
                problem.exact()
                        .forEach((u, value) -> conditions.add(
                                new Condition(side, Expr.of(Jet.of(u)).minus(value), 2, origin, true)));
            }
        }
        return Problems.withInitial(Problems.with(fitted, fitted.equations(), conditions), problem.exact());
    }

    /** An expression with the exact solution for the unknowns. */
    static Expr onExact(Expr e, Map<String, Expr> exact) {
        return Foreign.asJets(e)
                .substitute(s -> s instanceof Jet jet
                        ? Derivatives.of(jet, Objects.requireNonNull(exact.get(jet.unknown())))
                        : Expr.of(s));
    }
}
