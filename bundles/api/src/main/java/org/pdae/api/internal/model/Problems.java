package org.pdae.api.internal.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;

/** Problems made from others. Only reading and this class spell out the fields of one. */
public final class Problems {
    private Problems() {}

    /** Returns it with other equations and conditions. */
    public static Problem with(Problem problem, List<Equation> equations, List<Condition> conditions) {
        return copy(problem, problem.unknowns(), equations, conditions, problem.initial(), problem.exact());
    }

    /** Returns it with other initial values. */
    public static Problem withInitial(Problem problem, Map<String, Expr> initial) {
        return copy(problem, problem.unknowns(), problem.equations(), problem.conditions(), initial, problem.exact());
    }

    /** Returns it on another domain. */
    public static Problem withDomain(Problem problem, List<Extent> domain) {
        return new Problem(
                problem.unknowns(),
                problem.declared(),
                domain,
                problem.start(),
                problem.end(),
                problem.equations(),
                problem.conditions(),
                problem.initial(),
                problem.exact(),
                problem.manufactured());
    }

    /** Returns it with one more unknown, which results do not show, and with its equation and conditions. */
    public static Problem withHidden(Problem problem, String unknown, Equation equation, List<Condition> conditions) {
        return copy(
                problem,
                joined(problem.unknowns(), List.of(unknown)),
                joined(problem.equations(), List.of(equation)),
                joined(problem.conditions(), conditions),
                problem.initial(),
                problem.exact());
    }

    /** Returns it with the residual of each equation and condition rewritten. */
    public static Problem mapResiduals(Problem problem, UnaryOperator<Expr> rewrite) {
        return with(
                problem,
                problem.equations().stream()
                        .map(e -> new Equation(rewrite.apply(e.residual()), e.origin()))
                        .toList(),
                problem.conditions().stream()
                        .map(c -> c.with(rewrite.apply(c.residual())))
                        .toList());
    }

    /** The same, with the initial values and the exact solution rewritten too, and their derivatives written out. */
    static Problem mapAll(Problem problem, UnaryOperator<Expr> rewrite) {
        Problem rows = mapResiduals(problem, rewrite);
        return copy(
                rows,
                rows.unknowns(),
                rows.equations(),
                rows.conditions(),
                mapped(rows.initial(), e -> rewrite.apply(e).expanded()),
                mapped(rows.exact(), e -> rewrite.apply(e).expanded()));
    }

    /** Returns it with the data of its last time at all times. Its initial values stay as they are. */
    public static Problem frozen(Problem problem) {
        UnaryOperator<Expr> atEnd =
                e -> Reduction.throughout(e, part -> part.substitute(Coordinate.T, Expr.of(problem.end())));
        Problem rows = mapResiduals(problem, atEnd);
        return copy(
                rows,
                rows.unknowns(),
                rows.equations(),
                rows.conditions(),
                rows.initial(),
                mapped(rows.exact(), atEnd));
    }

    /** Returns it in the time -t. Doing that twice gives it back. */
    public static Problem reversed(Problem problem) {
        Problem rows = mapResiduals(problem, Problems::reversed);
        return new Problem(
                rows.unknowns(),
                rows.declared(),
                rows.domain(),
                0 - rows.start(),
                0 - rows.end(),
                rows.equations(),
                rows.conditions(),
                mapped(rows.initial(), Problems::reversed),
                mapped(rows.exact(), Problems::reversed),
                rows.manufactured());
    }

    /** Returns an expression in the time -t, in which each derivative in time changes its sign. */
    public static Expr reversed(Expr e) {
        return Reduction.throughout(
                e,
                part -> part.replaceDivergences(
                                (along, inner) -> inner.divergence(along).times(along == Coordinate.T ? -1 : 1))
                        .substitute(symbol -> symbol == Coordinate.T || Derivatives.inTime(symbol) % 2 == 1
                                ? Expr.of(symbol).negated()
                                : Expr.of(symbol)));
    }

    /** Returns a problem of its own on the same domain and time, with no initial values. */
    public static Problem beside(
            Problem problem, List<String> unknowns, List<Equation> equations, List<Condition> conditions) {
        return new Problem(
                unknowns,
                unknowns.size(),
                problem.domain(),
                problem.start(),
                problem.end(),
                equations,
                conditions,
                Map.of(),
                Map.of(),
                false);
    }

    /** Returns it with some of its unknowns, the equations of their numbers, and other conditions. */
    public static Problem only(Problem problem, Predicate<String> kept, List<Condition> conditions) {
        List<String> unknowns = problem.unknowns().stream().filter(kept).toList();
        return new Problem(
                unknowns,
                (int) problem.declaredUnknowns().stream().filter(kept).count(),
                problem.domain(),
                problem.start(),
                problem.end(),
                unknowns.stream()
                        .map(name -> problem.equations().get(problem.unknowns().indexOf(name)))
                        .toList(),
                conditions,
                problem.initial(),
                problem.exact(),
                problem.manufactured());
    }

    /** Returns the residuals of the equations with their fluxes written out, then those of the conditions, each taken at its side. */
    public static List<Expr> residualsInPlace(Problem problem) {
        return Stream.concat(
                        problem.equations().stream()
                                .map(equation -> equation.residual().expanded()),
                        problem.conditions().stream().map(c -> onSide(problem, c.side(), c.residual())))
                .toList();
    }

    /** Returns an expression taken at a side. */
    public static Expr onSide(Problem problem, Side side, Expr e) {
        return e.substitute(
                side.normal(), Expr.of(problem.domain().get(side.axis()).at(side)));
    }

    /** Returns whether an expression is finite on a side, at a point that is otherwise in no way special. */
    public static boolean isFiniteOn(Problem problem, Side side, Expr e) {
        return Double.isFinite(onSide(problem, side, e).evaluate(new GenericPoint(problem, 0)));
    }

    private static Problem copy(
            Problem problem,
            List<String> unknowns,
            List<Equation> equations,
            List<Condition> conditions,
            Map<String, Expr> initial,
            Map<String, Expr> exact) {
        return new Problem(
                unknowns,
                problem.declared(),
                problem.domain(),
                problem.start(),
                problem.end(),
                equations,
                conditions,
                initial,
                exact,
                problem.manufactured());
    }

    private static Map<String, Expr> mapped(Map<String, Expr> functions, UnaryOperator<Expr> rewrite) {
        Map<String, Expr> mapped = new LinkedHashMap<>(functions);
        mapped.replaceAll((unknown, function) -> rewrite.apply(function));
        return Collections.unmodifiableMap(mapped);
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
