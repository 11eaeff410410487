package org.pdae.analyzers.frozen;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Relations;
import org.pdae.api.model.Problem;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/** Initial values that follow from the given ones by substitution, as a water content does from a head. */
public final class Implied {
    private Implied() {}

    /** Returns the problem with those of them that are differentiated in time, as if they had been given. */
    public static Problem in(Problem problem) {
        Set<String> differentiated = problem.equations().stream()
                .flatMap(equation -> equation.residual().expanded().jets().stream())
                .filter(jet -> jet.t() > 0)
                .map(Jet::unknown)
                .collect(Collectors.toSet());
        if (problem.initial().keySet().containsAll(differentiated)) {
            return problem;
        }
        Map<String, Expr> initial = all(problem);
        initial.keySet()
                .removeIf(u -> !differentiated.contains(u) && !problem.initial().containsKey(u));
        return Problems.withInitial(problem, initial);
    }

    /** The given values, and those of each unknown that is the only open one in an equation without derivatives, and linear there. */
    private static Map<String, Expr> all(Problem problem) {
        Map<String, Expr> known = new LinkedHashMap<>(problem.initial());
        List<Expr> relations = problem.equations().stream()
                .map(equation -> equation.residual().expanded())
                .filter(e -> e.symbols().stream()
                        .allMatch(symbol -> symbol instanceof Coordinate
                                || (symbol instanceof Jet jet && jet.t() + jet.spaceOrder() == 0)))
                .toList();
        for (int before = -1; before < known.size(); ) {
            before = known.size();
            for (Expr relation : relations) {
                List<Jet> open = relation.jets().stream()
                        .filter(jet -> !known.containsKey(jet.unknown()))
                        .toList();
                if (open.size() == 1 && relation.isAffineIn(open.get(0)::equals)) {
                    Jet u = open.get(0);
                    Expr value = Relations.solved(relation, u);
                    known.put(
                            u.unknown(),
                            value.substitute(s -> s instanceof Jet jet
                                    ? Objects.requireNonNull(known.get(jet.unknown()))
                                    : Expr.of(s)));
                }
            }
        }
        return known;
    }
}
