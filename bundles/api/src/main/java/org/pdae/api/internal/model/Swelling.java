package org.pdae.api.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/** Biot's equations on a line: one holds u_xt and p_xx, and another, without rates, holds u_xx and p_x.
 *
 * @param row the number of the first
 * @param rate the coefficient of u_xt there
 * @param compliance that of p_x in the other, over that of u_xx
 */
public record Swelling(int row, String pressure, Expr rate, Expr compliance) {
    /** Returns those of a problem whose parameters are numbers. */
    public static List<Swelling> in(Problem problem) {
        if (problem.domain().size() != 1) {
            return List.of();
        }
        List<Expr> rows =
                problem.equations().stream().map(Equation::withFrozenFluxes).toList();
        List<Swelling> found = new ArrayList<>();
        for (Expr balance : rows) {
            for (Jet strain : balance.jets().stream()
                    .filter(jet -> jet.t() == 1 && jet.x() == 1)
                    .toList()) {
                for (Jet bend : balance.jets().stream()
                        .filter(jet -> jet.t() == 0 && jet.x() == 2)
                        .toList()) {
                    Jet stiffness = strain.with(strain.unknown(), 0).d(Coordinate.X);
                    Jet slope = Derivatives.below(bend, 0);
                    rows.stream()
                            .filter(forces -> forces.dependsOn(stiffness)
                                    && forces.dependsOn(slope)
                                    && !forces.dependsOn(bend)
                                    && forces.jets().stream().allMatch(jet -> jet.t() == 0))
                            .findFirst()
                            .ifPresent(forces -> found.add(new Swelling(
                                    rows.indexOf(balance),
                                    bend.unknown(),
                                    balance.partial(strain),
                                    forces.partial(slope).over(forces.partial(stiffness)))));
                }
            }
        }
        return found;
    }
}
