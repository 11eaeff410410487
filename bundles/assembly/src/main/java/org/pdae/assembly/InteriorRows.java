package org.pdae.assembly;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pdae.api.model.Problem;
import org.pdae.api.space.Differences;
import org.pdae.api.space.Grid;
import org.pdae.api.space.Wind;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Symbol;

/** Replaces the derivatives in the equations by differences. */
final class InteriorRows {
    private final Problem problem;
    private final Operators operators;

    InteriorRows(Problem problem, Grid grid, Differences scheme) {
        this.problem = problem;
        operators = new Operators(grid, scheme);
    }

    List<Expr> residuals() {
        return problem.equations().stream()
                .map(equation -> lower(equation.residual()))
                .toList();
    }

    private Expr lower(Expr residual) {
        return residual.substitute(symbol -> {
            if (symbol instanceof Jet jet && jet.spaceOrder() == 1 && jet.t() == 0 && operators.upwinds(axisOf(jet))) {
                Coordinate x = Coordinate.ofAxis(axisOf(jet));
                Expr fromLow =
                        residual.partial(jet).times(residual.partial(jet.d(x))).negated();
                return Expr.call(
                        "if",
                        Expr.call(">", fromLow.substitute(this::centred), Expr.ZERO),
                        slot(jet, operators.first(x.axis(), Wind.FROM_LOW)),
                        slot(jet, operators.first(x.axis(), Wind.FROM_HIGH)));
            }
            return centred(symbol);
        });
    }

    private Expr centred(Symbol symbol) {
        if (!(symbol instanceof Jet jet)) {
            return Expr.of(symbol);
        }
        return slot(
                jet,
                switch (jet.spaceOrder()) {
                    case 0 -> null;
                    case 1 -> operators.first(axisOf(jet));
                    default -> operators.second(axisOf(jet));
                });
    }

    private Expr slot(Jet jet, @Nullable AxisOperator operator) {
        return Expr.of(new Slot(problem.unknowns().indexOf(jet.unknown()), jet.t() > 0, operator));
    }

    private static int axisOf(Jet jet) {
        return jet.x() > 0 ? 0 : jet.y() > 0 ? 1 : 2;
    }
}
