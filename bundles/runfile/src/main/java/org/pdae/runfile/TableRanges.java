package org.pdae.runfile;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.pdae.api.InputException;
import org.pdae.api.internal.model.GenericPoint;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.model.Problem;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Symbol;

/** Refuses a problem that calls a table outside its range, as far as that is known before any step. */
final class TableRanges {
    private static final int SAMPLES = 32;

    private TableRanges() {}

    static void check(Problem problem) {
        Set<Expr> inTime = new LinkedHashSet<>(problem.exact().values());
        inTime.addAll(Problems.residualsInPlace(problem));
        inTime.forEach(e -> check(e, problem, problem.end()));
        problem.initial().values().forEach(e -> check(e, problem, problem.start()));
    }

    /** Walks along the diagonals of time and space. A call in a branch that is not taken does no harm, so the whole must fail too. */
    private static void check(Expr e, Problem problem, double end) {
        e.forEachCall((function, arguments) -> {
            for (int k = 0;
                    function instanceof Table table
                            && !arguments.get(0).dependsOnAny(s -> !(s instanceof Coordinate))
                            && k <= 2 * SAMPLES + 1;
                    k++) {
                double time = 1 - Math.floorDiv(k, 2) / (double) SAMPLES;
                double place = k % 2 == 0 ? time : 1 - time;
                GenericPoint generic = new GenericPoint(problem, 0);
                ToDoubleFunction<Symbol> point = symbol -> symbol == Coordinate.T
                        ? problem.start() + time * (end - problem.start())
                        : symbol instanceof Coordinate x
                                ? problem.domain().get(x.axis()).low()
                                        + place * problem.domain().get(x.axis()).length()
                                : generic.applyAsDouble(symbol);
                Optional<InputException> objection =
                        table.objection(arguments.get(0).evaluate(point));
                if (objection.isPresent() && Double.isNaN(e.evaluate(point))) {
                    throw objection.get();
                }
            }
        });
    }
}
