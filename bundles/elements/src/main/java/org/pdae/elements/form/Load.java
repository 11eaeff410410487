package org.pdae.elements.form;

import org.pdae.api.InputException;
import org.pdae.api.internal.cells.Deltas;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.elements.mesh.Line;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Symbol;
import org.pdae.expression.internal.Dirac;
import org.pdae.expression.internal.OwnSymbol;

/** One over the weight of the nodes at a landmark, and 0 at all others: a point source, or what a flux through a wall is to its node. */
public record Load(int axis, double place) implements Symbol, OwnSymbol {
    /** That of a side. */
    static Load of(Side side, Problem problem) {
        return new Load(side.axis(), problem.domain().get(side.axis()).at(side));
    }

    /** Returns an expression with one for each {@code delta}, and refuses a source that no node can hold. */
    public static Expr forDeltas(Expr e) {
        return !Deltas.areIn(e)
                ? e
                : e.replaceCalls((function, arguments) -> {
                    Expr argument = arguments.get(0);
                    if (!(function instanceof Dirac)) {
                        return Expr.call(function, arguments);
                    }
                    if (argument.symbols().size() > 1
                            || !(argument.symbols().iterator().next() instanceof Coordinate x)) {
                        throw new InputException("delta(" + argument + ") moves or lies askew");
                    }
                    double slope = argument.partial(x).value();
                    return Expr.of(new Load(x.axis(), -argument.evaluate(s -> 0) / slope))
                            .times(1 / Math.abs(slope));
                });
    }

    /** Its values along a line. */
    double[] on(Line line) {
        int e = line.locate(place);
        int node = line.node[place - line.edges[e] < line.width(e) / 2 ? line.start[e] : line.start[e + 1] - 1];
        double[] values = new double[line.points()];
        for (int q = 0; q < values.length; q++) {
            values[q] = line.node[q] == node ? 1 / line.mass[node] : 0;
        }
        return values;
    }
}
