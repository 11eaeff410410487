package org.pdae.runfile.lowering;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.pdae.api.internal.cells.Balances;
import org.pdae.api.internal.model.Derivatives;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Lumps;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Radial;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Terms;

/**
 * Makes room for each gauge. Where a constant is free, the balances of all cells add up to a statement about the data alone, so one
 * of them is redundant. A uniform source of unknown strength takes its place, and treats all cells alike.
 */
final class Gauges {
    private Gauges() {}

    static Model in(Model model) {
        Model relaxed = model;
        for (Lumps.Gauge gauge : model.lumps().gauges()) {
            relaxed = relaxed.map(box -> box.unknowns().contains(gauge.field()) ? withSlack(box, gauge, model) : box);
        }
        return relaxed;
    }

    private static Problem withSlack(Problem box, Lumps.Gauge gauge, Model model) {
        List<Expr> written = box.equations().stream()
                .map(e -> model.folded(e.residual()).expanded())
                .toList();
        Predicate<Jet> ofField = jet -> jet.unknown().equals(gauge.field());
        int order = written.stream()
                .flatMap(e -> e.jets().stream())
                .filter(ofField)
                .mapToInt(Jet::spaceOrder)
                .max()
                .orElse(0);
        // A potential's own equation is the redundant one. A pressure has none, and there it is the constraint.
        ToIntFunction<Expr> fitness = e -> {
            boolean holds = e.jets().stream()
                    .anyMatch(ofField.and(jet -> jet.spaceOrder() == order && !Derivatives.isMixed(jet)));
            boolean steady = e.jets().stream().allMatch(jet -> jet.t() == 0);
            return Derivatives.order(e) == 0
                    ? 0
                    : order == 1 ? (steady ? 2 : 0) + (holds ? 1 : 2) : (holds ? 3 : 1) + (steady ? 1 : 0);
        };
        int row = model.staggering().pressure(gauge.field()).isPresent()
                ? box.unknowns().indexOf(gauge.field())
                : IntStream.range(0, written.size())
                        .boxed()
                        .max(Comparator.comparingInt(k -> fitness.applyAsInt(written.get(k))))
                        .orElseThrow();
        // About an axis the source must vanish as the equation's other terms do.
        Expr weight = Radial.in(written.get(row), box).stream()
                .findFirst()
                .map(radial ->
                        written.get(row).partial(radial.slope().d(radial.side().normal())))
                .map(leading -> Terms.part(leading, (factor, power) -> Balances.isData(factor)))
                .orElse(Expr.ONE);
        List<Equation> equations = new ArrayList<>(box.equations());
        Equation own = equations.get(row);
        equations.set(
                row,
                new Equation(own.residual().plus(weight.times(Expr.of(Foreign.scalar(gauge.slack())))), own.origin()));
        return Problems.with(box, equations, box.conditions());
    }
}
