package org.pdae.runfile.lowering;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.model.Problem;
import org.pdae.expression.Expr;

/** Turns a model whose time runs backward into one in the time -t, which runs forward. */
final class Backward {
    private Backward() {}

    static Model reversed(Model model) {
        if (model.start() < model.end()) {
            return model;
        }

        return new Model(
                model.boxes().stream()
                        .map(box -> withRatesReversed(Problems.reversed(box)))
                        .toList(),
                model.parameters(),
                model.wording().reversed(),
                model.lumps().withEnds(Problems::reversed),
                model.regions(),
                model.staggering());
    }

    /** An initial value that belongs to no unknown is that of a time derivative. */
    private static Problem withRatesReversed(Problem box) {
        Map<String, Expr> initial = new LinkedHashMap<>(box.initial());
        initial.replaceAll((name, value) -> box.unknowns().contains(name) ? value : value.negated());
        return Problems.withInitial(box, initial);
    }
}
