package org.pdae.orchestrator.trajectory;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * One occurrence of an event.
 *
 * @param event its place in the run file's list
 * @param slopes the sensitivities of its time, by parameter
 */
public record Firing(double t, int event, double[] slopes) {
    /** The times of some, by their events. */
    public static Map<Integer, List<Double>> byEvent(List<Firing> firings) {
        return firings.stream()
                .collect(Collectors.groupingBy(Firing::event, Collectors.mapping(Firing::t, Collectors.toList())));
    }
}
