package org.pdae.analyzers.frozen;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Swelling;
import org.pdae.api.model.Problem;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/** Biot's equations at the start. Their displacements are given as they are before the load, and then so is the pressure. */
public final class Soils {
    private Soils() {}

    /** Returns the pressures of a box, on a line or staggered. */
    public static List<String> pressures(Model model, Problem box) {
        return Stream.concat(
                        box.unknowns().stream().filter(model.staggering()::diffuses),
                        Swelling.in(box).stream().map(Swelling::pressure))
                .distinct()
                .toList();
    }

    /** Returns those that store water, as S p_t does, and are left out beside given displacements. */
    public static List<String> unloaded(Model model, Problem box) {
        List<Jet> rates = box.equations().stream()
                .flatMap(equation -> equation.residual().expanded().jets().stream())
                .filter(jet -> jet.t() > 0)
                .toList();
        Map<String, Expr> given = Implied.in(box).initial();
        List<Jet> strains = rates.stream().filter(jet -> jet.spaceOrder() > 0).toList();
        return strains.isEmpty() || !strains.stream().allMatch(jet -> given.containsKey(jet.unknown()))
                ? List.of()
                : pressures(model, box).stream()
                        .filter(p -> !given.containsKey(p)
                                && rates.stream().anyMatch(jet -> jet.unknown().equals(p)))
                        .toList();
    }

    /** Returns a box in which these start from 0, and which has the values that are {@link Implied}. */
    public static Problem completed(Model model, Problem box) {
        Map<String, Expr> initial = new LinkedHashMap<>(box.initial());
        unloaded(model, box).forEach(p -> initial.put(p, Expr.ZERO));
        return Implied.in(initial.size() == box.initial().size() ? box : Problems.withInitial(box, initial));
    }
}
