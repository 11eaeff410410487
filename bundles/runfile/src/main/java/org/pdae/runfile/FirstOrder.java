package org.pdae.runfile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pdae.api.Origin;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/** Reduces u_tt to first order, with a further unknown named u_t. */
final class FirstOrder {
    private FirstOrder() {}

    /** The unknowns that have a second time derivative. */
    static List<String> reduced(List<String> unknowns, List<Expr> residuals) {
        return unknowns.stream()
                .filter(u -> residuals.stream()
                        .flatMap(e -> e.jets().stream())
                        .anyMatch(jet -> jet.t() == 2 && jet.unknown().equals(u)))
                .toList();
    }

    static String rateOf(String unknown) {
        return unknown + "_t";
    }

    static Problem of(Problem problem) {
        List<String> reduced = reduced(problem.unknowns(), problem.residuals());
        List<String> unknowns = new ArrayList<>(problem.unknowns());
        List<Equation> equations = new ArrayList<>();
        List<Condition> conditions = new ArrayList<>();
        Map<String, Expr> initial = new LinkedHashMap<>(problem.initial());
        // The rate's own boundary values are extrapolated, so u_xt and the u_t of a condition stay derivatives of u.
        problem.equations()
                .forEach(equation -> equations.add(new Equation(
                        lowered(
                                equation.residual(),
                                jet -> reduced.contains(jet.unknown())
                                        && (jet.t() == 2 || (jet.t() == 1 && jet.spaceOrder() == 0)),
                                equation.origin()),
                        equation.origin())));
        problem.conditions()
                .forEach(condition -> conditions.add(
                        condition.with(lowered(condition.residual(), jet -> jet.t() == 2, condition.origin()))));
        for (String u : reduced) {
            Expr definition = Expr.of(Jet.of(u).d(Coordinate.T)).minus(Expr.of(Jet.of(rateOf(u))));
            Origin origin = problem.equations().get(0).origin();
            for (Side side : problem.sides()) {
                Stream<Jet> across = equations.stream()
                        .flatMap(e -> e.residual().expanded().jets().stream())
                        .filter(jet -> jet.order(side.normal()) > 0);
                Stream<Jet> on =
                        conditions.stream().filter(c -> c.side() == side).flatMap(c -> c.residual().jets().stream());
                if (Stream.concat(across, on).anyMatch(jet -> jet.unknown().equals(rateOf(u)))) {
                    conditions.add(new Condition(side, definition, 2, origin, true));
                }
            }
            unknowns.add(rateOf(u));
            equations.add(new Equation(definition, origin));
            if (problem.manufactured()) {
                initial.put(
                        rateOf(u),
                        Objects.requireNonNull(problem.exact().get(u)).derivative(Coordinate.T));
            }
        }
        return new Problem(
                unknowns,
                problem.declared(),
                problem.domain(),
                problem.start(),
                problem.end(),
                equations,
                conditions,
                initial,
                problem.exact(),
                problem.manufactured());
    }

    private static Expr lowered(Expr residual, Predicate<Jet> chosen, Origin origin) {
        Expr lowered = residual.substitute(symbol -> Expr.of(
                symbol instanceof Jet jet && chosen.test(jet) ? jet.with(rateOf(jet.unknown()), jet.t() - 1) : symbol));
        if (!lowered.isAffineIn(symbol -> symbol instanceof Jet jet && jet.t() > 0)) {
            throw origin.refuse(
                    "a time derivative enters this nonlinearly",
                    "Substitute: add an unknown w with an equation such as w = u_t, and use w here.");
        }
        return lowered;
    }
}
