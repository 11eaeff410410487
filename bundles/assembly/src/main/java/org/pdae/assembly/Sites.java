package org.pdae.assembly;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pdae.api.internal.layout.Location;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Staggering;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Problem;

/** Parts a box into one problem for each location of its unknowns. To each of them the others' unknowns are data. */
final class Sites {
    private Sites() {}

    /** That of the nodes comes first, and may have no unknown. */
    static Map<Location, Problem> of(Problem box, Model model) {
        Staggering staggering = model.staggering();
        if (box.unknowns().stream().noneMatch(staggering.locations()::containsKey)) {
            return Map.of(Location.NODES, box);
        }
        Map<Location, List<Condition>> conditions = new LinkedHashMap<>();
        Stream.concat(Stream.of(Location.NODES), box.unknowns().stream().map(staggering::of))
                .forEach(location -> conditions.put(location, new ArrayList<>()));
        box.sides()
                .forEach(side -> new Owners(box, model, side)
                        .forEach((unknown, condition) -> Objects.requireNonNull(conditions.get(staggering.of(unknown)))
                                .add(condition)));
        Map<Location, Problem> sites = new LinkedHashMap<>();
        conditions.forEach((location, own) ->
                sites.put(location, part(box, name -> staggering.of(name).equals(location), own)));
        return sites;
    }

    private static Problem part(Problem box, Predicate<String> isHere, List<Condition> conditions) {
        Problem part = Problems.only(box, isHere, conditions);
        return Problems.mapResiduals(
                part,
                residual ->
                        Neighbours.seen(residual, part.unknowns(), box.domain().size()));
    }
}
