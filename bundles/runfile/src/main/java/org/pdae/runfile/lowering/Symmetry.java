package org.pdae.runfile.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.pdae.api.Origin;
import org.pdae.api.internal.cells.Balances;
import org.pdae.api.internal.model.Cancellation;
import org.pdae.api.internal.model.Derivatives;
import org.pdae.api.internal.model.Divergence;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Radial;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Terms;

/** Writes u_rr + 2/r u_r as the divergence of a flux, which the cell at the axis balances, and gives that axis its conditions. */
final class Symmetry {
    private final Problem problem;

    private Symmetry(Problem problem) {
        this.problem = problem;
    }

    /** The values of the parameters decide on the shape, so a model that changes is folded. */
    static Model in(Model model) {
        if (model.equations().stream().noneMatch(equation -> equation.residual().dependsOnAny(Balances::isPlace))) {
            return model;
        }
        Model folded = model.folded();
        Model changed = folded.map(box -> new Symmetry(box).rewritten());
        return changed.equals(folded) ? model : changed;
    }

    private Problem rewritten() {
        List<Equation> equations = new ArrayList<>();
        List<Radial> all = new ArrayList<>();
        for (Equation equation : problem.equations()) {
            List<Radial> own = Radial.in(equation.residual(), problem);
            all.addAll(own);
            Expr residual = equation.residual();
            for (Radial radial : own) {
                residual = radial.isAtZero() ? inFluxForm(residual, radial) : residual;
            }
            equations.add(new Equation(residual, equation.origin()));
        }
        return Problems.with(problem, equations, conditions(all));
    }

    /** It stays as it is if a term in 1/r would be left over. */
    private Expr inFluxForm(Expr residual, Radial radial) {
        Coordinate r = radial.side().normal();
        Expr area = radial.area();
        Expr marked = residual.replaceDivergences(
                        (along, flux) -> along == Coordinate.T ? stored(flux) : Expr.of(new Divergence(along, flux)))
                .substitute(s -> Expr.of(
                        s instanceof Jet jet && jet.order(r) == 2
                                ? new Divergence(r, Expr.of(Derivatives.below(jet, r.axis())))
                                : s));
        List<Divergence> plain = marked.symbols().stream()
                .flatMap(s -> s instanceof Divergence own && own.along() == r && Derivatives.order(own.flux()) > 0
                        ? Stream.of(own)
                        : Stream.empty())
                .filter(own ->
                        !Problems.onSide(problem, radial.side(), own.flux()).isZero())
                .toList();
        Expr spreading = Expr.sum(plain.stream()
                .map(own -> marked.partial(own)
                        .times(own.flux())
                        .times(radial.power())
                        .over(Expr.of(r)))
                .toList());
        Expr rest = Cancellation.difference(marked, spreading, problem);
        if (!plain.isEmpty()
                && (!marked.isAffineIn(plain::contains)
                        || plain.stream()
                                .flatMap(own -> own.flux().jets().stream())
                                .anyMatch(jet -> jet.order(r) > 0 && rest.dependsOn(jet)))) {
            return residual;
        }
        return rest.substitute(s -> !(s instanceof Divergence own)
                ? Expr.of(s)
                : plain.contains(own) ? area.times(own.flux()).divergence(r).over(area) : own.unmarked());
    }

    /** The r^2 of dt(r^2*f(u)) is the volume of a cell, and no part of what a node stores. */
    private static Expr stored(Expr quantity) {
        Expr data = Terms.part(quantity, (factor, power) -> Balances.isData(factor));
        return data.isConstant()
                ? quantity.divergence(Coordinate.T)
                : data.times(Terms.part(quantity, (factor, power) -> !Balances.isData(factor))
                        .divergence(Coordinate.T));
    }

    /** An axis is no wall, so what is written for all sides does not apply to it. Nor does what is infinite there. */
    private List<Condition> conditions(List<Radial> all) {
        List<Condition> conditions = new ArrayList<>(problem.conditions());
        List<Radial> symmetric =
                all.stream().filter(radial -> symmetry(radial, all).isPresent()).toList();
        for (Radial radial : symmetric) {
            conditions.removeIf(
                    c -> isOn(radial, c) && (isForAll(c) || !Problems.isFiniteOn(problem, c.side(), c.residual())));
        }
        for (Radial radial : symmetric) {
            if (conditions.stream().noneMatch(c -> isOn(radial, c))
                    && conditions.stream()
                                    .filter(c -> c.side() == radial.side())
                                    .count()
                            < problem.unknowns().size()) {
                Origin origin = problem.equations().stream()
                        .filter(equation -> equation.residual().expanded().equals(radial.written()))
                        .findFirst()
                        .orElseThrow()
                        .origin();
                conditions.add(new Condition(
                        radial.side(), Expr.of(symmetry(radial, all).orElseThrow()), 2, origin, false));
            }
        }
        return List.copyOf(conditions);
    }

    private static boolean isOn(Radial radial, Condition condition) {
        return condition.side() == radial.side()
                && condition.residual().jets().stream()
                        .anyMatch(jet -> jet.unknown().equals(radial.unknown()));
    }

    private static boolean isForAll(Condition condition) {
        return condition.origin().key().toLowerCase(Locale.ROOT).matches("boundary\\.all\\b.*");
    }

    /** What vanishes on the axis: the slope, or with a term u/r^2 the value. Empty if terms other than angular ones are infinite there. */
    private static Optional<Jet> symmetry(Radial radial, List<Radial> all) {
        Jet value = Jet.of(radial.unknown());
        if (radial.pole(value) == 2) {
            return Optional.of(value);
        }
        return radial.written().jets().stream()
                        .allMatch(jet -> jet.order(radial.side().normal()) == 1
                                || radial.pole(jet) <= (vanishes(jet.unknown(), radial.side(), all) ? 1 : 0)
                                || (jet.spaceOrder() > 0 && !radial.angles().isEmpty()))
                ? Optional.of(radial.slope())
                : Optional.empty();
    }

    /** Whether an unknown is 0 on an axis, as a radial velocity is. Its terms in 1/r are finite then. */
    private static boolean vanishes(String unknown, Side side, List<Radial> all) {
        return all.stream()
                .anyMatch(own -> own.side() == side && own.unknown().equals(unknown) && own.pole(Jet.of(unknown)) == 2);
    }
}
