package org.pdae.runfile.lowering;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.pdae.api.internal.model.Derivatives;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.internal.model.Relations;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/**
 * Puts a flux or a material property that has an unknown of its own back where it is used. The difference of a differenced flux
 * skips the next nodes, so that odd and even ones drift apart; and a property at the nodes has lost its layers. The unknown
 * keeps its equation, for the results.
 */
final class NamedTerms {
    private final Model model;

    private NamedTerms(Model model) {
        this.model = model;
    }

    /** A manufactured problem gives values for every unknown on its sides, and stays as it is. */
    static Model in(Model model) {
        return model.map(
                box -> box.manufactured() || box.domain().isEmpty() ? box : new NamedTerms(model).putBack(box));
    }

    private Problem putBack(Problem given) {
        Problem box = given;
        // Properties come first, since a flux may hold one.
        for (int order = 0; order <= 1; order++) {
            for (int row = 0; row < box.equations().size(); row++) {
                if (isOfOrder(box.equations().get(row).residual(), order)) {
                    box = putBack(box, row, order).orElse(box);
                }
            }
        }
        Problem whole = box;
        return Problems.with(
                box,
                box.equations(),
                box.conditions().stream()
                        .map(c -> isShort(whole, c.side()) ? onSlopes(c, whole) : c)
                        .toList());
    }

    /** Whether fewer conditions of a side are on what is differentiated across it than there are second derivatives. */
    private boolean isShort(Problem box, Side side) {
        List<Jet> across = across(box, side);
        return box.conditions(side).stream().filter(c -> isFelt(c, across)).count()
                < across.stream()
                        .filter(jet -> jet.order(side.normal()) > 1)
                        .map(Jet::unknown)
                        .distinct()
                        .count();
    }

    private List<Jet> across(Problem box, Side side) {
        return box.equations().stream()
                .flatMap(e -> written(e.residual()).jets().stream())
                .filter(jet -> jet.order(side.normal()) > 0)
                .toList();
    }

    private static boolean isFelt(Condition condition, List<Jet> across) {
        return condition.residual().jets().stream()
                .anyMatch(jet -> across.stream().anyMatch(own -> own.unknown().equals(jet.unknown())));
    }

    /** A condition on what a slope across its side defines, as that of a stream function does a velocity, becomes one on that slope. */
    private Condition onSlopes(Condition condition, Problem box) {
        List<Jet> own = condition.residual().jets();
        return own.size() != 1 || !condition.isDirichlet() || isFelt(condition, across(box, condition.side()))
                ? condition
                : box.equations().stream()
                        .map(Equation::residual)
                        .filter(e -> isOfOrder(e, 1))
                        .map(Expr::expanded)
                        .filter(e -> e.isAffineIn(own.get(0)::equals)
                                && !written(e).partial(own.get(0)).isZero()
                                && written(e).jets().stream()
                                        .anyMatch(jet ->
                                                jet.order(condition.side().normal()) > 0))
                        .findFirst()
                        .map(relation -> condition.with(
                                condition.residual().substitute(own.get(0), Relations.solved(relation, own.get(0)))))
                        .orElse(condition);
    }

    private boolean isOfOrder(Expr residual, int order) {
        if (residual.jets().stream().anyMatch(jet -> jet.t() > 0 || jet.spaceOrder() > order)
                || !Reduction.in(residual).isEmpty()
                || (order == 0 && residual.dependsOnAny(Foreign::isField))) {
            return false;
        }
        List<Jet> jets = written(residual).jets();
        return jets.stream().allMatch(jet -> jet.t() == 0)
                && jets.stream().mapToInt(Jet::spaceOrder).max().orElse(-1) == order
                && (order > 0 || jets.size() == 1);
    }

    private Expr written(Expr residual) {
        return model.folded(residual).expanded();
    }

    private Optional<Problem> putBack(Problem box, int row, int order) {
        Expr relation = box.equations().get(row).residual().expanded();
        Expr folded = written(relation);
        Set<Jet> used = jetsOf(box);
        return folded.jets().stream()
                .filter(u -> u.spaceOrder() == 0
                        && relation.isAffineIn(u::equals)
                        && folded.partial(u).isConstant()
                        && !folded.partial(u).isZero())
                .filter(u -> order == 0 ? isProperty(u, box, used) : isFlux(u, folded, box, used))
                .map(u -> replaced(box, row, u, Relations.solved(relation, u)))
                .filter(other -> jetsOf(other).stream()
                        .allMatch(jet -> jet.spaceOrder() <= 2
                                && (!Derivatives.isMixed(jet) || used.contains(jet) || isAnisotropic(folded))))
                .findFirst();
    }

    private Set<Jet> jetsOf(Problem box) {
        return box.residuals().stream().flatMap(e -> written(e).jets().stream()).collect(Collectors.toSet());
    }

    /** Whether a flux follows several slopes. The velocity of a stream function follows one, across itself, and stays an unknown. */
    private static boolean isAnisotropic(Expr relation) {
        return relation.jets().stream()
                        .filter(jet -> jet.spaceOrder() > 0)
                        .map(Derivatives::axisOf)
                        .distinct()
                        .count()
                > 1;
    }

    /** One that is given by data alone, and only ever multiplies or adds. */
    private boolean isProperty(Jet u, Problem box, Set<Jet> used) {
        return box.equations().stream()
                        .flatMap(e -> e.residual().jets().stream())
                        .allMatch(jet -> !jet.unknown().equals(u.unknown()) || jet.equals(u))
                && !used.contains(u.d(Coordinate.T))
                && box.conditions().stream()
                        .noneMatch(c -> c.residual().jets().stream()
                                .allMatch(jet -> jet.unknown().equals(u.unknown())));
    }

    /** One that is differentiated once, and whose pair has its conditions as a second derivative needs them: alike on both sides. */
    private boolean isFlux(Jet u, Expr relation, Problem box, Set<Jet> used) {
        List<Jet> derivatives = used.stream()
                .filter(jet -> jet.unknown().equals(u.unknown()) && !jet.equals(u))
                .toList();
        if (derivatives.size() != 1
                || derivatives.get(0).t() > 0
                || derivatives.get(0).spaceOrder() > 1
                || relation.dependsOn(derivatives.get(0))) {
            return false;
        }
        Set<String> pair = relation.jets().stream().map(Jet::unknown).collect(Collectors.toSet());
        List<Side> sides = box.sides().stream()
                .filter(side -> derivatives.get(0).order(side.normal()) > 0)
                .toList();
        Predicate<Jet> ofPair = jet -> pair.contains(jet.unknown());
        ToLongFunction<Side> touching = side -> box.conditions(side).stream()
                .filter(c -> c.residual().jets().stream().anyMatch(ofPair))
                .count();
        ToLongFunction<Side> own = side -> box.conditions(side).stream()
                .filter(c -> c.residual().jets().stream().allMatch(ofPair))
                .count();
        return box.conditions().stream().noneMatch(c -> c.residual().dependsOn(derivatives.get(0)))
                && (sides.stream().mapToLong(touching).distinct().count() <= 1
                        || sides.stream()
                                .allMatch(side -> touching.applyAsLong(side) > 0 && own.applyAsLong(side) <= 1));
    }

    /** With a value for an unknown, except in the row that gives it. */
    static Problem replaced(Problem box, int row, Jet u, Expr value) {
        Problem all = Problems.mapResiduals(
                box,
                residual -> residual.substitute(
                        symbol -> symbol instanceof Jet jet && jet.unknown().equals(u.unknown())
                                ? Derivatives.of(jet, value)
                                : Expr.of(symbol)));
        List<Equation> equations = new ArrayList<>(all.equations());
        equations.set(row, box.equations().get(row));
        return Problems.with(all, equations, all.conditions());
    }
}
