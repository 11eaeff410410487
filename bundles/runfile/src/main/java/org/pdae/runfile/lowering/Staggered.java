package org.pdae.runfile.lowering;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pdae.api.internal.model.Derivatives;
import org.pdae.api.internal.model.Lumps;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Relations;
import org.pdae.api.internal.model.Staggering;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/** Puts pressures and their velocities between the nodes. On the same points, central differences would not feel a pressure that alternates from node to node. */
final class Staggered {
    private Staggered() {}

    static Model of(Model model) {
        for (Problem box :
                model.shown().stream().filter(own -> own.domain().size() > 1).toList()) {
            for (Supplier<Problem> form : List.<Supplier<Problem>>of(() -> withoutStresses(box, model), () -> box)) {
                Problem written = form.get();
                Pressures pressures = new Pressures(model.folded(written));
                if (!pressures.found.isEmpty()) {
                    return staggered(model.map(own -> own.equals(box) ? written : own), written, pressures);
                }
            }
        }
        return model;
    }

    /** Each equation moves to the number of the unknown at whose points it holds. */
    private static Model staggered(Model model, Problem box, Pressures pressures) {
        if (model.regions().divide()) {
            String p = pressures.found.get(0).name();
            throw box.equations()
                    .get(Objects.requireNonNull(pressures.rows.get(p)))
                    .origin()
                    .refuse(
                            p + " acts as a pressure, and that cannot be had together with regions that have unknowns",
                            "Let all unknowns live on the whole domain, and stop the flow in a solid by a large drag, as in if(solid, 1e8, 0)*u.");
        }
        List<Equation> equations = IntStream.range(0, box.unknowns().size())
                .mapToObj(j -> box.equations()
                        .get(pressures.rows.getOrDefault(box.unknowns().get(j), j)))
                .toList();
        Lumps lumps = model.lumps();
        Map<String, Integer> numbers = new HashMap<>(lumps.numbers());
        IntStream.range(0, box.declared())
                .forEach(j -> numbers.put(box.unknowns().get(j), model.numberOf(equations.get(j))));
        return new Model(
                model.map(own -> own.equals(box) ? Problems.with(box, equations, conditions(box, pressures)) : own)
                        .boxes(),
                model.parameters(),
                model.wording(),
                new Lumps(Map.copyOf(numbers), lumps.held(), lumps.following(), lumps.gauges(), lumps.motion()),
                model.regions(),
                Staggering.of(pressures.found));
    }

    /** A manufactured solution gives every unknown on a side, and a multiplier takes no value there. */
    private static List<Condition> conditions(Problem box, Pressures pressures) {
        return box.conditions().stream()
                .filter(c -> !c.derived()
                        || pressures.found.stream()
                                .noneMatch(p -> p.isMultiplier() && c.residual().dependsOn(Jet.of(p.name()))))
                .toList();
    }

    /** Puts the stresses and strains that are unknowns back where they are used. Each keeps its equation, for the results. */
    private static Problem withoutStresses(Problem given, Model model) {
        Problem box = given;
        Map<Integer, Expr> open = new TreeMap<>();
        Set<Jet> used = new HashSet<>();
        for (int row = 0; row < box.declared(); row++) {
            Expr written = model.folded(box.equations().get(row).residual()).expanded();
            used.addAll(written.jets());
            if (written.jets().stream().allMatch(jet -> jet.t() == 0 && jet.spaceOrder() < 2)) {
                open.put(row, written);
            }
        }
        for (Map<Integer, Jet> next = defined(open, used); !next.isEmpty(); next = defined(open, used)) {
            for (Map.Entry<Integer, Jet> own : next.entrySet()) {
                Jet u = own.getValue();
                Problem without = NamedTerms.replaced(
                        box,
                        own.getKey(),
                        u,
                        Relations.solved(
                                box.equations().get(own.getKey()).residual().expanded(), u));
                box = without.residuals().stream().allMatch(e -> Derivatives.order(model.folded(e)) <= 2)
                        ? without
                        : box;
            }
            open.keySet().removeAll(next.keySet());
        }
        return box;
    }

    /** The unknowns that just one of some relations holds, and gives outright. A pressure stands in several, or diffuses. */
    private static Map<Integer, Jet> defined(Map<Integer, Expr> relations, Set<Jet> used) {
        Map<Integer, Jet> defined = new TreeMap<>();
        relations.forEach((row, relation) -> relation.jets().stream()
                .filter(u -> u.spaceOrder() == 0
                        && relation.isAffineIn(u::equals)
                        && relation.partial(u).isConstant()
                        && relations.values().stream()
                                        .filter(other -> other.dependsOn(u))
                                        .count()
                                == 1
                        && relation.jets().stream()
                                .noneMatch(jet -> jet.unknown().equals(u.unknown()) && !jet.equals(u))
                        && used.stream()
                                .noneMatch(jet -> jet.unknown().equals(u.unknown())
                                        && (jet.spaceOrder() > 1 || (jet.t() > 0 && Derivatives.order(relation) == 0))))
                .findFirst()
                .ifPresent(u -> defined.put(row, u)));
        return defined;
    }
}
