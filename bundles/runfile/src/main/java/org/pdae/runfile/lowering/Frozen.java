package org.pdae.runfile.lowering;

import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Problems;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;

/** Holds the data of a model whose steady state is sought at their last values. The rates stay, since they tell what is conserved and what is stable. */
final class Frozen {
    private Frozen() {}

    static Model of(Model model) {
        return !model.wording().steady()
                ? model
                : new Model(
                        model.boxes().stream().map(Problems::frozen).toList(),
                        model.parameters(),
                        model.wording(),
                        model.lumps().withEnds(end -> end.substitute(Coordinate.T, Expr.of(model.end()))),
                        model.regions(),
                        model.staggering());
    }
}
