package org.pdae.orchestrator.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pdae.api.InputException;
import org.pdae.api.Setting;
import org.pdae.api.internal.cells.Balances;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Shape;
import org.pdae.expression.Symbol;

/**
 * Refuses the jumps that sensitivities would miss. One that moves with a parameter adds a delta to their equations. That
 * is accounted for where it lies at one time, as events and switches in time do, or across one axis, in the means of the cells.
 */
final class Switches {
    private Switches() {}

    /** Refuses a term that jumps with the solution. */
    static void requireContinuous(Model model, Setting sensitivity) {
        Predicate<Symbol> moves = symbol -> !(symbol instanceof Coordinate)
                && !(Foreign.asJet(symbol) instanceof Jet jet
                        && model.lumps().held().contains(jet.unknown()));
        for (Problem box : model.folded().boxes()) {
            box.residuals().stream()
                    .flatMap(Reduction::parts)
                    .flatMap(residual ->
                            Shape.within(residual.replaceDivergences((along, flux) -> flux), moves).keySet().stream())
                    .filter(term -> new Shape(term, moves).switches()
                            && term.symbols().stream().filter(moves).anyMatch(symbol -> Jumps.along(symbol, term, box)))
                    .findFirst()
                    .ifPresent(term -> {
                        throw sensitivity.refuse(
                                "sensitivities do not pass a jump that depends on the solution, as in "
                                        + model.wording().text(term),
                                "Write it as an event that sets a parameter, or as a ramp, with min and max or with tanh.");
                    });
        }
    }

    /** Refuses a jump of the data that lies elsewhere among the nodes in a twin, unless that is accounted for. */
    static void requireFollowed(Model own, Model twin) {
        List<Expr> loose = loose(own);
        if (!loose.equals(loose(twin)) || (!loose.isEmpty() && !own.domain().equals(twin.domain()))) {
            throw new InputException(
                    "a jump of the data lies elsewhere, which is curved, travels, or parts a side. Write it as a ramp, with tanh");
        }
    }

    /** What is 0 on the jumps that nothing accounts for. */
    private static List<Expr> loose(Model model) {
        List<Expr> gaps = new ArrayList<>();
        for (Problem box : model.folded().boxes()) {
            Stream.concat(box.equations().stream().map(Equation::residual), box.initial().values().stream())
                    .flatMap(Switches::gaps)
                    .filter(gap -> gap.symbols().size() > 1)
                    .forEach(gaps::add);
            box.conditions().stream()
                    .flatMap(condition -> gaps(Problems.onSide(box, condition.side(), condition.residual())))
                    .filter(gap -> gap.dependsOnAny(Balances::isPlace))
                    .forEach(gaps::add);
        }
        return gaps;
    }

    /** The differences between the two sides of the comparisons of place and time in an expression. */
    private static Stream<Expr> gaps(Expr e) {
        List<Expr> gaps = new ArrayList<>();
        Reduction.parts(e)
                .forEach(part -> Shape.withRamps(part, gap -> {
                    gaps.add(gap);
                    return Expr.ZERO;
                }));
        return gaps.stream().filter(gap -> gap.symbols().stream().allMatch(Coordinate.class::isInstance));
    }
}
