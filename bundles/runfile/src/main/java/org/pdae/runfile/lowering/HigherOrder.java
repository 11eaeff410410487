package org.pdae.runfile.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pdae.api.InputException;
import org.pdae.api.Origin;
import org.pdae.api.internal.model.Derivatives;
import org.pdae.api.internal.model.Helpers;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.internal.model.Relations;
import org.pdae.api.internal.model.Wording;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Shape;

/** Reduces third and fourth derivatives in space to first and second ones of helper unknowns. */
final class HigherOrder {
    private final Problem problem;
    private final Wording words;

    private HigherOrder(Problem problem, Wording words) {
        this.problem = problem;
        this.words = words;
    }

    /** The values of the parameters decide on the helpers, so a model that needs some is folded. */
    static Model of(Model model) {
        if (model.boxes().stream()
                .flatMap(box -> box.residuals().stream())
                .flatMap(Reduction::parts)
                .allMatch(e -> Helpers.isLow(model.folded(e)))) {
            return model;
        }
        Model folded = model.folded();
        Wording words = model.wording();
        List<Helpers> helpers = folded.shown().stream()
                .map(box -> new HigherOrder(box, words).helpers())
                .toList();
        Map<String, Expr> relations = new LinkedHashMap<>();
        helpers.forEach(own -> relations.putAll(own.relations()));
        return folded.map(box -> helpers.stream()
                        .filter(own -> own.problem().equals(box))
                        .findFirst()
                        .map(new HigherOrder(box, words)::with)
                        .orElse(box))
                .map(box -> inReductions(box, folded, helpers))
                .with(words.with(Collections.unmodifiableMap(relations)));
    }

    /** The helpers are those of each box that is shown. */
    private static Problem inReductions(Problem box, Model model, List<Helpers> helpers) {
        return Problems.with(
                box,
                box.equations().stream()
                        .map(equation -> new Equation(
                                Reduction.replaced(
                                        equation.residual(),
                                        own -> Expr.of(own.of(helpers.get(model.boxOf(own))
                                                .inReduction(own.integrand(), model.wording(), equation.origin())))),
                                equation.origin()))
                        .toList(),
                box.conditions());
    }

    private Helpers helpers() {
        problem.conditions().forEach(this::requireBelowHighest);
        problem.equations().forEach(this::refuseJumpsWithin);
        HelperChoice choice = new HelperChoice(problem, words);
        Helpers nested = choice.nested();
        Helpers none = new Helpers(problem, Map.of());
        List<Supplier<Helpers>> choices = List.of(
                () -> choice.withLaplacians(nested), () -> choice.withSeconds(nested), () -> choice.withSeconds(none));
        Optional<InputException> obstacle = Optional.empty();
        for (Supplier<Helpers> next : choices) {
            Helpers helpers = next.get();
            obstacle = obstacle(helpers);
            if (obstacle.isEmpty()) {
                requireHeldCorners(helpers);
                return helpers;
            }
        }
        throw obstacle.orElseThrow();
    }

    /** A flux of first order within another is written out, and would lose what its jumps contribute. */
    private void refuseJumpsWithin(Equation equation) {
        equation.residual().replaceDivergences((outer, flux) -> {
            flux.replaceDivergences((inner, argument) -> {
                if (outer != Coordinate.T
                        && inner != Coordinate.T
                        && Derivatives.order(argument) == 1
                        && new Shape(argument.expanded(), inner::equals).switches()) {
                    throw equation.origin()
                            .refuse(
                                    "a coefficient that jumps cannot stand in " + words.text(argument)
                                            + ", which is differentiated twice",
                                    "Add an unknown that equals its first derivative, and use that here.");
                }
                return argument.divergence(inner);
            });
            return flux.divergence(outer);
        });
    }

    private void requireBelowHighest(Condition condition) {
        for (Jet jet : condition.residual().jets()) {
            int highest = problem.equations().stream()
                    .flatMap(equation -> equation.residual().expanded().jets().stream())
                    .filter(own -> own.unknown().equals(jet.unknown()))
                    .mapToInt(Jet::spaceOrder)
                    .max()
                    .orElse(0);
            if (jet.spaceOrder() > 2 && jet.spaceOrder() >= highest) {
                throw condition
                        .origin()
                        .refuse(
                                "a condition cannot hold " + words.name(jet) + ", since the highest derivative of "
                                        + jet.unknown() + " in the equations is of order " + highest,
                                "Use derivatives of a lower order.");
            }
        }
    }

    /** The first equation or condition for which some helpers do not serve. */
    private Optional<InputException> obstacle(Helpers helpers) {
        return Stream.concat(
                        equations(helpers).stream(),
                        problem.conditions().stream().map(c -> new Equation(reduced(c, helpers), c.origin())))
                .flatMap(row -> row.residual().expanded().jets().stream()
                        .filter(jet -> jet.spaceOrder() > 2)
                        .map(jet -> row.origin()
                                .refuse(
                                        words.name(jet)
                                                + " cannot be written with the second derivatives that the equations differentiate",
                                        "Add an unknown that equals a second derivative of " + jet.unknown()
                                                + ", and use it here.")))
                .findFirst();
    }

    private List<Equation> equations(Helpers helpers) {
        return problem.equations().stream()
                .map(e -> new Equation(helpers.inside(e.residual()), e.origin()))
                .toList();
    }

    /** What another condition gives on the side, it gives with all its derivatives along the side. */
    private Expr reduced(Condition condition, Helpers helpers) {
        Side side = condition.side();
        Expr residual = helpers.on(side, condition.residual());
        for (Condition other : problem.conditions(side)) {
            List<Jet> jets = other.residual().jets();
            if (!other.equals(condition) && jets.size() == 1 && other.residual().isAffineIn(Jet.class::isInstance)) {
                Jet given = jets.get(0);
                Expr value = Relations.solved(other.residual(), given);
                residual = residual.substitute(symbol -> Optional.of(symbol)
                        .flatMap(s -> s instanceof Jet jet ? Derivatives.between(given, jet) : Optional.empty())
                        .filter(further -> further.spaceOrder() > 0 && further.order(side.normal()) + further.t() == 0)
                        .map(further -> further.applyTo(value))
                        .orElse(Expr.of(symbol)));
            }
        }
        return residual;
    }

    /** Where two free edges of a plate meet, the twisting moment needs a condition that no side gives. */
    private void requireHeldCorners(Helpers helpers) {
        List<Condition> shears = problem.conditions().stream()
                .filter(c ->
                        c.residual().jets().stream().anyMatch(jet -> jet.spaceOrder() == 3 && Derivatives.isMixed(jet)))
                .filter(c -> helpers.relations().size() > 1
                        && problem.conditions(c.side()).stream().allMatch(own -> Derivatives.order(own.residual()) > 1))
                .toList();
        for (Condition shear : shears) {
            if (shear.side().axis() != shears.get(0).side().axis()) {
                throw shear.origin()
                        .refuse(
                                "the free " + shears.get(0).side() + " and " + shear.side()
                                        + " sides meet, and a condition at a corner is not offered",
                                "Give the value or the slope on one of them.");
            }
        }
    }

    private Problem with(Helpers helpers) {
        Problem wider = Problems.with(
                problem,
                equations(helpers),
                problem.conditions().stream()
                        .map(c -> c.with(reduced(c, helpers)))
                        .toList());
        for (Map.Entry<String, Expr> helper : helpers.relations().entrySet()) {
            Expr own = Expr.of(Jet.of(helper.getKey()));
            Origin origin = wider.equations().stream()
                    .filter(e -> e.residual().jets().stream()
                            .anyMatch(jet -> jet.unknown().equals(helper.getKey())))
                    .findFirst()
                    .orElse(wider.equations().get(0))
                    .origin();
            wider = Problems.withHidden(
                    wider, helper.getKey(), new Equation(own.minus(helper.getValue()), origin), List.of());
            wider = problem.manufactured() ? withExact(wider, helper.getKey(), helper.getValue()) : wider;
        }
        return wider;
    }

    /** Where a manufactured solution gives the values, at the start and on some sides, it gives those of a helper too. */
    private Problem withExact(Problem wider, String helper, Expr relation) {
        Expr exact = Manufactured.onExact(relation, problem.exact()).expanded();
        Map<String, Expr> initial = new LinkedHashMap<>(wider.initial());
        initial.put(helper, exact);
        List<Condition> conditions = new ArrayList<>(wider.conditions());
        for (Side side : problem.sides()) {
            problem.conditions(side).stream()
                    .filter(Condition::derived)
                    .findFirst()
                    .ifPresent(given ->
                            conditions.add(given.with(Expr.of(Jet.of(helper)).minus(exact))));
        }
        return Problems.withInitial(Problems.with(wider, wider.equations(), conditions), initial);
    }
}
