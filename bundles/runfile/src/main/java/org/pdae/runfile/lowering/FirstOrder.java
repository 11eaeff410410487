package org.pdae.runfile.lowering;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pdae.api.Origin;
import org.pdae.api.internal.model.Derivatives;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.internal.model.Staggering;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Symbol;

/** Reduces u_tt to first order, with a further unknown named u_t. */
public final class FirstOrder {
    private final Model model;
    private final List<String> reduced;

    private FirstOrder(Model model) {
        this.model = model;
        reduced = reduced(
                model.unknowns(),
                model.boxes().stream()
                        .flatMap(box -> box.residuals().stream())
                        .map(model::folded)
                        .toList());
    }

    /** Returns the unknowns that have a second time derivative in some folded residuals. */
    public static List<String> reduced(List<String> unknowns, List<Expr> residuals) {
        Set<String> twice = residuals.stream()
                .flatMap(Reduction::parts)
                .flatMap(e -> Foreign.asJets(e).jets().stream())
                .filter(jet -> jet.t() == 2)
                .map(Jet::unknown)
                .collect(Collectors.toSet());
        return unknowns.stream().filter(twice::contains).toList();
    }

    /** Returns the name of the unknown that stands for another's time derivative. */
    public static String rateOf(String unknown) {
        return unknown + "_t";
    }

    static Model of(Model model) {
        FirstOrder pass = new FirstOrder(model);
        Staggering staggering = model.staggering();
        for (String u : pass.reduced) {
            staggering = staggering.with(rateOf(u), u);
        }
        return model.map(pass::reduce).with(staggering);
    }

    private Problem reduce(Problem box) {
        // Where u is given, the rate's own boundary values are extrapolated, so u_xt and the u_t of a condition stay
        // derivatives of u.
        Problem problem = Problems.with(
                box,
                box.equations().stream()
                        .map(e -> new Equation(
                                lowered(
                                        e.residual(),
                                        jet -> jet.t() == 2 || (jet.t() == 1 && jet.spaceOrder() == 0),
                                        e.origin()),
                                e.origin()))
                        .toList(),
                box.conditions().stream()
                        .map(c -> c.with(lowered(c.residual(), jet -> jet.t() == 2, c.origin())))
                        .toList());
        for (String u : reduced) {
            problem = box.unknowns().contains(u) ? withRate(problem, u) : problem;
        }
        return problem;
    }

    private Expr lowered(Expr residual, Predicate<Jet> chosen, Origin origin) {
        // What is integrated is not stepped, so nothing in it is stored.
        Expr whole = Reduction.replaced(
                residual,
                own -> Expr.of(own.map(part -> lowered(
                        part.replaceDivergences((along, inner) -> along == Coordinate.T
                                ? model.folded(inner).derivative(along)
                                : inner.divergence(along)),
                        chosen,
                        origin))));
        Expr lowered =
                reduced.isEmpty() ? whole : writtenOut(whole).substitute(symbol -> Expr.of(lowered(symbol, chosen)));
        if (!model.folded(lowered).expanded().isAffineIn(symbol -> Derivatives.inTime(symbol) > 0)) {
            throw origin.refuse(
                    "a time derivative enters this nonlinearly",
                    "Substitute: add an unknown w with an equation such as w = u_t, and use w here.");
        }
        return lowered;
    }

    private Symbol lowered(Symbol symbol, Predicate<Jet> chosen) {
        if (symbol instanceof Foreign scalar && scalar.t() > 0 && reduced.contains(scalar.name())) {
            return scalar.with(rateOf(scalar.name()), scalar.t() - 1);
        }
        return symbol instanceof Jet jet && reduced.contains(jet.unknown()) && chosen.test(jet)
                ? jet.with(rateOf(jet.unknown()), jet.t() - 1)
                : symbol;
    }

    /** Shows the derivatives that wait for a parameter's value, as the u_tt in dt(m*u_t) does. True fluxes stay, and so do stored quantities. */
    private Expr writtenOut(Expr residual) {
        return residual.replaceDivergences((along, flux) -> {
            Expr folded = model.folded(flux);
            if (flux.jets().isEmpty()) {
                return flux.divergence(along);
            }
            boolean holdsRate = along == Coordinate.T
                    && Foreign.asJets(flux).jets().stream().anyMatch(jet -> reduced.contains(jet.unknown()));
            return holdsRate || folded.divergence(along).equals(folded.derivative(along))
                    ? flux.derivative(along)
                    : flux.expanded().divergence(along);
        });
    }

    private Problem withRate(Problem problem, String u) {
        Jet rate = Jet.of(u).d(Coordinate.T);
        Equation definition = new Equation(
                Expr.of(rate).minus(Expr.of(Jet.of(rateOf(u)))),
                problem.equations().get(0).origin());
        Problem wider = Problems.withHidden(
                problem,
                rateOf(u),
                definition,
                problem.sides().stream()
                        .filter(side -> isNeededOn(side, rateOf(u), problem))
                        .map(side -> new Condition(side, definition.residual(), 2, definition.origin(), true))
                        .toList());
        if (!problem.manufactured()
                || !problem.exact().containsKey(model.wording().owner(u))) {
            return wider;
        }
        Map<String, Expr> initial = new LinkedHashMap<>(problem.initial());
        initial.put(rateOf(u), Manufactured.onExact(model.wording().withoutHelpers(Expr.of(rate)), problem.exact()));
        return Problems.withInitial(wider, initial);
    }

    private boolean isNeededOn(Side side, String unknown, Problem problem) {
        Stream<Jet> across = problem.equations().stream()
                .flatMap(e -> model.folded(e.residual()).expanded().jets().stream())
                .filter(jet -> jet.order(side.normal()) > 0);
        Stream<Jet> on = problem.conditions(side).stream().flatMap(c -> model.folded(c.residual()).jets().stream());
        return Stream.concat(across, on).anyMatch(jet -> jet.unknown().equals(unknown));
    }
}
