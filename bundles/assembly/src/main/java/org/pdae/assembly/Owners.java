package org.pdae.assembly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.pdae.api.Origin;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Staggering;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.expression.Jet;

/** Gives each condition of a side to an unknown, at whose points it then holds. A traction goes to the velocity whose slope it sets. */
final class Owners {
    /** How well a condition suits an unknown: it sets its slope, or the value of a velocity, or any other value. Each outweighs two of the next. */
    private static final int SLOPE = 9;

    private static final int VELOCITY = 3;
    private static final int VALUE = 1;

    /** Outweighs all suiting, so that no condition is left over for a better place of another. */
    private static final int PLACED = 100;

    /** Above 2, a condition takes the place of an equation, and has one-sided differences. */
    private static final int ONE_SIDED = 3;

    private final Problem box;
    private final Model model;
    private final Staggering staggering;
    private final Side side;
    private final List<Map.Entry<String, Condition>> owned = new ArrayList<>();

    Owners(Problem box, Model model, Side side) {
        this.box = box;
        this.model = model;
        this.side = side;
        staggering = model.staggering();
        List<Condition> shared = new ArrayList<>();
        for (Condition condition : box.conditions(side)) {
            if (unknownsIn(condition).anyMatch(staggering.locations()::containsKey)) {
                shared.add(condition);
            } else {
                owned.add(Map.entry("", condition));
            }
        }
        Map<String, Condition> matched = best(shared, Map.of());
        shared.stream()
                .filter(condition -> !matched.containsValue(condition) && !condition.derived())
                .findFirst()
                .ifPresent(left -> {
                    throw left.origin()
                            .refuse(
                                    "on the " + sideName() + " this condition is one too many for "
                                            + String.join(
                                                    " and ", unknownsIn(left).toList()),
                                    "A side takes one for each direction: on the velocity or displacement, or on the traction.");
                });
        Map<String, Condition> settled = new LinkedHashMap<>(matched);
        staggering.pressures().stream()
                .filter(own -> own.isMultiplier() && !own.across(side).isEmpty())
                .forEach(own -> settle(own, settled));
        staggering
                .pressures()
                .forEach(own -> own.velocities().keySet().stream()
                        .filter(u -> !own.across(side).contains(u) && !settled.containsKey(u) && !shared.isEmpty())
                        .forEach(this::requireFrictionless));
        owned.addAll(settled.entrySet());
    }

    /** For a velocity along the side that has no condition there. */
    private void requireFrictionless(String u) {
        Jet slope = Jet.of(u).d(side.normal());
        if (box.equations().get(box.unknowns().indexOf(u)).residual().expanded().dependsOn(slope.d(side.normal()))) {
            throw origin().refuse(
                            "the " + sideName() + " lacks a condition for " + u,
                            "Give what happens along it, as in " + u + " = 0 or "
                                    + model.wording().name(slope) + " = 0, or the shear.");
        }
    }

    private Origin origin() {
        return box.conditions(side).stream().map(Condition::origin).findFirst().orElse(Origin.of("boundary"));
    }

    /** The unknown is empty for a condition on those at the nodes alone. */
    void forEach(BiConsumer<String, Condition> visitor) {
        owned.forEach(own -> visitor.accept(own.getKey(), own.getValue()));
    }

    private static Stream<String> unknownsIn(Condition condition) {
        return condition.residual().jets().stream().map(Jet::unknown).distinct();
    }

    private String sideName() {
        return model.regions().describe(side, box.domain());
    }

    /** A side has a few conditions, each with a few unknowns, so all ways are tried. */
    private Map<String, Condition> best(List<Condition> open, Map<String, Condition> taken) {
        if (open.isEmpty()) {
            return taken;
        }
        Condition first = open.get(0);
        Stream<Map<String, Condition>> ways = unknownsIn(first)
                .filter(name -> !taken.containsKey(name) && suiting(name, first) > 0)
                .map(name -> {
                    Map<String, Condition> more = new LinkedHashMap<>(taken);
                    more.put(name, first);
                    return more;
                });
        return Stream.concat(ways, Stream.of(taken))
                .map(way -> best(open.subList(1, open.size()), way))
                .max(Comparator.comparingInt(way -> way.entrySet().stream()
                        .mapToInt(own -> PLACED + suiting(own.getKey(), own.getValue()))
                        .sum()))
                .orElseThrow();
    }

    private int suiting(String unknown, Condition condition) {
        boolean isVelocity = staggering.locations().containsKey(unknown)
                && staggering.pressure(unknown).isEmpty();
        return condition.residual().jets().stream()
                .filter(jet -> jet.unknown().equals(unknown))
                .mapToInt(jet ->
                        jet.order(side.normal()) > 0 ? SLOPE : jet.spaceOrder() > 0 ? 0 : isVelocity ? VELOCITY : VALUE)
                .max()
                .orElse(0);
    }

    /** A side either sets what flows through it, or ties the pressure to something. */
    private void settle(Staggering.Pressure pressure, Map<String, Condition> matched) {
        String p = pressure.name();
        List<String> across = pressure.across(side);
        Optional<Condition> own = Optional.ofNullable(matched.get(p));
        boolean closed = across.stream()
                .allMatch(u -> matched.containsKey(u)
                        && matched.get(u).isDirichlet()
                        && unknownsIn(matched.get(u)).noneMatch(p::equals));
        if (own.filter(condition -> closed || suiting(p, condition) == SLOPE).isPresent()) {
            throw own.get()
                    .origin()
                    .refuse(
                            p + " acts as a pressure, which follows from the flow, so on the " + sideName()
                                    + " it takes no "
                                    + (closed ? "condition beside that on " + across.get(0) : "condition on its slope"),
                            "Remove it. If no side fixes the level of " + p + ", add the line gauge: [mean(" + p
                                    + ") = 0].");
        } else if (own.isEmpty()) {
            if (across.stream().noneMatch(matched::containsKey)) {
                throw origin().refuse(
                                "the " + sideName() + " lacks a condition for " + across.get(0) + " or " + p,
                                "Give what flows through it, as in " + across.get(0)
                                        + " = 0, or the pressure there, as in " + p + " = 0.");
            }
            // Without the pressure in it, a condition on the slope cannot close the balance of a half cell.
            across.forEach(u -> matched.computeIfPresent(
                    u,
                    (name, c) -> unknownsIn(c).anyMatch(p::equals) || c.isDirichlet()
                            ? c
                            : new Condition(side, c.residual(), ONE_SIDED, c.origin(), c.derived())));
        }
    }
}
