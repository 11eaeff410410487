package org.pdae.orchestrator.discretising;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pdae.api.Services;
import org.pdae.api.Setting;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.discrete.LayoutSolver;
import org.pdae.api.system.SystemSolver;

/** The solver for a system, with what it has said of that. */
public record ChosenSolver(String name, LayoutSolver solver, SystemSolver.Offer offer) {
    /**
     * The solver that a setting names, or for {@code auto} the cheapest one that fits.
     *
     * @param needsValues what needs its vectors to be the values, if anything. A solver for one box may have any coordinates
     */
    static ChosenSolver of(Setting name, DiscreteSystem system, Services services, Optional<String> needsValues) {
        boolean auto = name.word().equals("auto");
        List<ChosenSolver> offers = new ArrayList<>();
        for (String each : auto ? services.names(SystemSolver.class) : List.of(name.word())) {
            SystemSolver found = services.find(SystemSolver.class, Setting.of(name.origin(), each));
            LayoutSolver solver = LayoutSolver.of(found);
            offers.add(new ChosenSolver(
                    each,
                    solver,
                    needsValues
                            .filter(any -> !(found instanceof LayoutSolver))
                            .map(what -> SystemSolver.Offer.none("it may have coordinates of its own, and " + what
                                    + " needs the values at the nodes"))
                            .orElseGet(() -> solver.assess(system))));
        }
        return offers.stream()
                .filter(chosen -> chosen.offer.objection().isEmpty())
                .min(Comparator.comparingDouble(chosen -> chosen.offer.cost()))
                .orElseThrow(() -> name.refuse(
                        offers.stream()
                                .map(chosen -> "the " + chosen.name + " solver cannot take this problem: "
                                        + chosen.offer.objection())
                                .collect(Collectors.joining("; ")),
                        auto ? "" : "Use solver: auto."));
    }
}
