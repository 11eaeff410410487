package org.pdae.api.internal.model;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pdae.api.internal.layout.Location;
import org.pdae.api.model.Side;
import org.pdae.expression.Jet;

/** The unknowns that live between the nodes: pressures in the middle of each cell, and on its faces the velocities that they drive. In a box that has some, the equation with an unknown's number is the one that holds at its points.
 *
 * @param locations those of all unknowns that are not at the nodes
 */
public record Staggering(List<Pressure> pressures, Map<String, Location> locations) {
    /** That of a model whose unknowns are all at the nodes. */
    public static final Staggering NONE = new Staggering(List.of(), Map.of());

    /** An unknown whose gradient drives others, of which its own equation holds the divergence.
     *
     * @param velocities the axis of each of those, which may be displacements
     * @param isMultiplier whether it does not diffuse, and so takes no condition of its own
     */
    public record Pressure(String name, Map<String, Integer> velocities, boolean isMultiplier) {
        /** Returns the velocities that cross a side. */
        public List<String> across(Side side) {
            return velocities.entrySet().stream()
                    .filter(own -> own.getValue() == side.axis())
                    .map(Map.Entry::getKey)
                    .toList();
        }
    }

    /** Returns that of some pressures. */
    public static Staggering of(List<Pressure> pressures) {
        Map<String, Location> locations = new HashMap<>();
        for (Pressure pressure : pressures) {
            Set<Integer> axes = Set.copyOf(pressure.velocities.values());
            locations.put(pressure.name, new Location(axes));
            pressure.velocities.forEach((name, axis) -> locations.putIfAbsent(
                    name,
                    new Location(axes.stream().filter(a -> !a.equals(axis)).collect(Collectors.toUnmodifiableSet()))));
        }
        return new Staggering(List.copyOf(pressures), Map.copyOf(locations));
    }

    /** Returns whether all unknowns are at the nodes. */
    public boolean isEmpty() {
        return pressures.isEmpty();
    }

    /** Returns the location of an unknown. */
    public Location of(String unknown) {
        return locations.getOrDefault(unknown, Location.NODES);
    }

    /** Returns the pressure of a name. */
    public Optional<Pressure> pressure(String name) {
        return pressures.stream().filter(own -> own.name.equals(name)).findFirst();
    }

    /** Returns whether an unknown is a pressure that diffuses. It then stands for the strain that it causes, and may be given in its place. */
    public boolean diffuses(String unknown) {
        return pressure(unknown).filter(own -> !own.isMultiplier).isPresent();
    }

    /** Returns it with a further unknown at the points of another. */
    public Staggering with(String unknown, String beside) {
        if (!locations.containsKey(beside)) {
            return this;
        }
        Map<String, Location> more = new HashMap<>(locations);
        more.put(unknown, of(beside));
        return new Staggering(pressures, Map.copyOf(more));
    }

    /** Returns where a reduction is taken. A number is taken at the points of its highest derivative, whose sums and wall fluxes are then the scheme's own. */
    public Location of(Reduction reduction, int dimensions) {
        return IntStream.range(0, dimensions).anyMatch(reduction::keeps)
                ? Location.NODES
                : reduction.integrand().expanded().jets().stream()
                        .max(Comparator.comparingInt(Jet::spaceOrder)
                                .thenComparing(jet -> !locations.containsKey(jet.unknown())))
                        .map(jet -> of(jet.unknown()))
                        .orElse(Location.NODES);
    }
}
