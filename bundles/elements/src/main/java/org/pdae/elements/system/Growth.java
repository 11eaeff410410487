package org.pdae.elements.system;

import java.util.ArrayList;
import java.util.List;
import org.pdae.api.internal.cells.Deltas;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.model.Problem;
import org.pdae.elements.form.Formulas;
import org.pdae.elements.form.Operands;
import org.pdae.elements.mesh.Mesh;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/** The rates at which small changes of the unknowns grow where they are, by the sources of their own equations. */
final class Growth {
    private final Problem problem;

    /** The unknowns that may have such a rate, and those rates. */
    private final List<Integer> growing = new ArrayList<>();

    private final Family.Sampler rates;

    Growth(Problem problem) {
        this.problem = problem;
        List<Expr> all = new ArrayList<>();
        for (int j = 0; j < problem.unknowns().size(); j++) {
            Expr rate = rate(Jet.of(problem.unknowns().get(j)));
            if (!rate.isConstant() || rate.value() > 0) {
                growing.add(j);
                all.add(rate);
            }
        }
        rates = new Family.Sampler(Operands.of(all, problem.unknowns()), new Formulas(all));
    }

    private Expr rate(Jet u) {
        return problem.equations().stream()
                .map(equation -> Deltas.without(equation.residual())
                        .replaceDivergences((along, flux) -> Expr.ZERO)
                        .substitute(s -> s instanceof Jet jet && jet.spaceOrder() > 0 ? Expr.ZERO : Expr.of(s)))
                .filter(local -> local.dependsOn(u.d(Coordinate.T)))
                .findFirst()
                .map(local -> local.partial(u)
                        .over(local.partial(u.d(Coordinate.T)))
                        .negated()
                        .substitute(s -> s instanceof Jet jet && jet.t() > 0 ? Expr.ZERO : Expr.of(s)))
                .orElse(Expr.ZERO);
    }

    /** For each unknown, the logarithm of the growth at each point, were its rate to last to the end; empty if it has none. */
    double[][] toTheEnd(Mesh mesh, double t, double[] u) {
        if (growing.isEmpty()) {
            return new double[0][];
        }
        double[][] growth = new double[problem.unknowns().size()][0];
        double[][] own = rates.at(mesh, t, u, u);
        for (int k = 0; k < own.length; k++) {
            Vectors.scale(problem.end() - t, own[k], own[k]);
            growth[growing.get(k)] = own[k];
        }
        return growth;
    }
}
