package org.pdae.analyzers.structure;

import org.osgi.service.component.annotations.Component;
import org.pdae.api.Numbers;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.api.result.Analyzer;
import org.pdae.api.result.Report;
import org.pdae.api.result.Run;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Stencil;
import org.pdae.api.space.Wind;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/** Warns where convection outweighs diffusion within a cell, so that the scheme's solution oscillates. */
@Component(
        property = {
            "name=peclet",
            "description=Warns when the cell Peclet number makes the scheme oscillate",
            "always:Integer=30"
        })
public final class PecletAnalyzer implements Analyzer {
    @Override
    public Analysis start(Run run) {
        Problem problem = run.problem();
        double worst = 0;
        String where = "";
        for (Equation equation : problem.equations()) {
            Expr principal = equation.withFrozenFluxes();
            for (Jet jet : principal.jets()) {
                for (int a = 0; a < problem.domain().size(); a++) {
                    Coordinate x = Coordinate.ofAxis(a);
                    if (jet.t() == 0 && jet.order(x) == 1 && principal.dependsOn(jet.d(x))) {
                        Expr r = principal.partial(jet).over(principal.partial(jet.d(x)));
                        for (Point point : Point.spread(problem, r.isConstant() ? 1 : 24, true, true)) {
                            double peclet = oscillating(run, a, point, r.evaluate(point));
                            where = peclet > worst ? jet.unknown() + " in " + x : where;
                            worst = Math.max(worst, peclet);
                        }
                    }
                }
            }
        }
        if (worst > 0) {
            run.warn("the cell Peclet number of " + where + " is " + Numbers.show(worst, 3)
                    + ", so this scheme can oscillate from node to node. Use " + Numbers.show(worst, 2)
                    + " times the points, or space.scheme: upwind");
        }
        return () -> Report.EMPTY;
    }

    /** |r| h / 2 if the stencil of u_xx + r u_x has a negative weight on a neighbour; else 0. */
    private static double oscillating(Run run, int a, Point point, double r) {
        Axis axis = run.system().grid().axis(a);
        int node = Math.max(axis.first(), axis.locate(point.place()[a + 1]));
        Stencil both = run.scheme()
                .second(axis, node)
                .combine(1, run.scheme().first(axis, node, r > 0 ? Wind.FROM_HIGH : Wind.FROM_LOW), r);
        return Double.isFinite(r) && both.weight(-1) * both.weight(1) < 0 ? Math.abs(r) * axis.width(node) / 2 : 0;
    }
}
