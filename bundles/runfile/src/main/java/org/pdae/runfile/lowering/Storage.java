package org.pdae.runfile.lowering;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pdae.api.internal.model.Divergence;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Staggering;
import org.pdae.api.internal.phases.Lowered;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/** Gives the quantity in each dt(f(u)) an unknown of its own. A step conserves only what it steps. */
final class Storage {
    private Storage() {}

    static Lowered of(Model model) {
        if (stored(model).isEmpty()) {
            return new Lowered(model, model, List.of());
        }
        Model folded = model.folded().map(box -> Problems.mapResiduals(box, Storage::gathered));
        Map<Expr, Equation> stored = stored(folded);
        if (stored.isEmpty()) {
            return new Lowered(model, model, List.of());
        }
        return new Lowered(
                folded.map(box -> replaced(box, quantity -> quantity.derivative(Coordinate.T))),
                folded.map(box -> withUnknowns(box, stored)).with(staggering(folded, stored)),
                List.copyOf(stored.keySet()));
    }

    /** Each lives where its equation holds. */
    private static Staggering staggering(Model model, Map<Expr, Equation> stored) {
        Staggering staggering = model.staggering();
        int number = 0;
        for (Equation equation : stored.values()) {
            staggering = staggering.with(
                    Lowered.nameOfStored(number++),
                    model.unknowns().get(model.equations().indexOf(equation)));
        }
        return staggering;
    }

    /** What an equation stores of one unknown is one quantity. A part that jumps, as a latent heat does, could not be stepped alone. */
    private static Expr gathered(Expr residual) {
        Expr marked = Divergence.marked(residual)
                .substitute(s -> Expr.of(
                        s instanceof Jet jet && jet.t() == 1 && jet.spaceOrder() == 0
                                ? new Divergence(Coordinate.T, Expr.of(Jet.of(jet.unknown())))
                                : s));
        Map<List<Jet>, List<Divergence>> parts = marked.symbols().stream()
                .flatMap(s -> s instanceof Divergence d
                                && d.along() == Coordinate.T
                                && marked.partial(d).isConstant()
                        ? Stream.of(d)
                        : Stream.empty())
                .collect(Collectors.groupingBy(d -> d.flux().jets(), LinkedHashMap::new, Collectors.toList()));
        parts.values().removeIf(group -> group.size() == 1);
        if (parts.isEmpty()) {
            return residual;
        }
        Expr rest = marked.substitute(s -> !(s instanceof Divergence d)
                ? Expr.of(s)
                : parts.getOrDefault(d.flux().jets(), List.of()).contains(d) ? Expr.ZERO : d.unmarked());
        return rest.plus(Expr.sum(parts.values().stream()
                .map(group -> Expr.sum(group.stream()
                                .map(d -> marked.partial(d).times(d.flux()))
                                .toList())
                        .divergence(Coordinate.T))
                .toList()));
    }

    /** Each with the first equation that has it. */
    private static Map<Expr, Equation> stored(Model model) {
        Map<Expr, Equation> stored = new LinkedHashMap<>();
        for (Equation equation : model.equations()) {
            equation.residual().replaceDivergences((along, inner) -> {
                if (along == Coordinate.T) {
                    stored.putIfAbsent(inner, equation);
                }
                return inner;
            });
        }
        return stored;
    }

    private static Problem replaced(Problem box, UnaryOperator<Expr> rate) {
        return Problems.mapResiduals(
                box,
                residual -> residual.replaceDivergences(
                        (along, inner) -> along == Coordinate.T ? rate.apply(inner) : inner.divergence(along)));
    }

    private static Problem withUnknowns(Problem box, Map<Expr, Equation> stored) {
        List<Expr> quantities = List.copyOf(stored.keySet());

        Function<Expr, Jet> unknown = quantity -> Jet.of(Lowered.nameOfStored(quantities.indexOf(quantity)));
        Problem wider =
                replaced(box, quantity -> Expr.of(unknown.apply(quantity).d(Coordinate.T)));
        for (Map.Entry<Expr, Equation> each : stored.entrySet()) {
            Jet own = unknown.apply(each.getKey());
            if (box.equations().contains(each.getValue())) {
                wider = Problems.withHidden(
                        wider,
                        own.unknown(),
                        new Equation(
                                Expr.of(own).minus(each.getKey()),
                                each.getValue().origin()),
                        List.of());
            }
        }
        return wider;
    }
}
