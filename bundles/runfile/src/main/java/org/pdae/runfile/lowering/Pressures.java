package org.pdae.runfile.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.internal.model.Derivatives;
import org.pdae.api.internal.model.Staggering;
import org.pdae.api.model.Problem;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Jet;

/** Finds the unknowns that act as pressures, from the form of the equations alone. The equation of one holds the divergence of some velocities, and their equations hold its gradient. */
final class Pressures {
    /** On a line, odd and even nodes are tied to each other through the ends. */
    private static final int FEWEST_AXES = 2;

    private final List<String> unknowns;
    private final int dimensions;

    /** The derivatives in each of the user's equations, with the fluxes differentiated as if their coefficients were constant. */
    private final List<List<Jet>> jets;

    final List<Staggering.Pressure> found = new ArrayList<>();

    /** For each unknown, the number of its equation: the one that holds at its points, and at the nodes the one that suits it best. */
    final Map<String, Integer> rows = new LinkedHashMap<>();

    private record Candidate(String pressure, int constraint, Map<String, Integer> axes, Map<String, Integer> rows) {}

    /** The box has numbers for its parameters. */
    Pressures(Problem box) {
        unknowns = box.declaredUnknowns();
        dimensions = box.domain().size();
        jets = box.equations().subList(0, box.declared()).stream()
                .map(equation -> equation.withFrozenFluxes().jets())
                .toList();
        for (Optional<Candidate> next = best(); next.isPresent(); next = best()) {
            Candidate own = next.get();
            rows.put(own.pressure, own.constraint);
            own.rows.forEach(rows::putIfAbsent);
            found.add(new Staggering.Pressure(
                    own.pressure,
                    Collections.unmodifiableMap(own.axes),
                    jets.stream().allMatch(row -> order(row, own.pressure) < 2)));
        }
        while (rows.size() < unknowns.size()) {
            Map.Entry<String, Integer> best = unknowns.stream()
                    .filter(u -> !rows.containsKey(u))
                    .flatMap(u -> IntStream.range(0, jets.size())
                            .filter(row -> !rows.containsValue(row))
                            .mapToObj(row -> Map.entry(u, row)))
                    .max(Comparator.comparingInt(own -> hold(jets.get(own.getValue()), own.getKey())))
                    .orElseThrow();
            rows.put(best.getKey(), best.getValue());
        }
    }

    /** What the flow carries has the divergence in its equation too, but beside rates and slopes of its own. */
    private Optional<Candidate> best() {
        return unknowns.stream()
                .filter(p -> !rows.containsKey(p))
                .flatMap(p -> IntStream.range(0, jets.size())
                        .filter(row -> !rows.containsValue(row))
                        .mapToObj(row -> candidate(p, row)))
                .filter(this::isPressure)
                .min(Comparator.comparing(this::definesAnother)
                        .thenComparingLong(own -> others(own)
                                .filter(jet -> jet.t() + jet.spaceOrder() > 0)
                                .count()));
    }

    /** Whether the equation is that of a strain or a stress, which holds the divergence too. */
    private boolean definesAnother(Candidate own) {
        return jets.get(own.constraint).stream().allMatch(jet -> jet.t() == 0)
                && others(own).findAny().isPresent();
    }

    private Stream<Jet> others(Candidate own) {
        return jets.get(own.constraint).stream()
                .filter(jet -> !jet.unknown().equals(own.pressure) && !own.axes.containsKey(jet.unknown()));
    }

    /** A pressure with a rate of its own is one of sound, unless the divergence has a rate too, as in a soil. */
    private boolean isPressure(Candidate own) {
        List<Jet> constraint = jets.get(own.constraint);
        boolean hasRate = constraint.stream().anyMatch(jet -> jet.unknown().equals(own.pressure) && jet.t() > 0);
        boolean swells = constraint.stream()
                .anyMatch(jet -> own.axes.containsKey(jet.unknown()) && jet.t() > 0 && jet.spaceOrder() > 0);
        boolean advancedElsewhere = !hasRate
                && own.rows.values().stream().noneMatch(rows::containsValue)
                && IntStream.range(0, jets.size())
                        .anyMatch(row ->
                                jets.get(row).contains(Jet.of(own.pressure).d(Coordinate.T)));
        return Set.copyOf(own.axes.values()).size() >= FEWEST_AXES
                && (swells || !(hasRate || advancedElsewhere))
                && others(own).noneMatch(jet -> jet.spaceOrder() > 1);
    }

    private Candidate candidate(String p, int constraint) {
        Map<String, Integer> axes = new LinkedHashMap<>();
        Map<String, Integer> driven = new LinkedHashMap<>();
        for (int a = 0; a < dimensions; a++) {
            Coordinate x = Coordinate.ofAxis(a);
            for (String u : unknowns) {
                if (!u.equals(p) && diverges(jets.get(constraint), u, x)) {
                    int axis = a;
                    IntStream.range(0, jets.size())
                            .boxed()
                            .filter(row -> row != constraint
                                    && !driven.containsValue(row)
                                    && (rows.containsKey(u) ? rows.get(u).equals(row) : !rows.containsValue(row))
                                    && jets.get(row).contains(Jet.of(p).d(x))
                                    && order(jets.get(row), p) == 1
                                    && hold(jets.get(row), u) > 0)
                            .max(Comparator.comparingInt(row -> hold(jets.get(row), u)))
                            .ifPresent(row -> {
                                axes.put(u, axis);
                                driven.put(u, row);
                            });
                }
            }
        }
        return new Candidate(p, constraint, axes, driven);
    }

    /** Whether an unknown is differentiated once along an axis, and in space no further. */
    private static boolean diverges(List<Jet> row, String u, Coordinate x) {
        return order(row, u) == 1
                && row.stream().allMatch(jet -> !jet.unknown().equals(u) || jet.spaceOrder() == jet.order(x));
    }

    private static int order(List<Jet> row, String unknown) {
        return row.stream()
                .filter(jet -> jet.unknown().equals(unknown))
                .mapToInt(Jet::spaceOrder)
                .max()
                .orElse(0);
    }

    /** How much an equation is an unknown's own: by inertia, by friction within the fluid, or by a drag. 0 if it is not. */
    private static int hold(List<Jet> row, String u) {
        return row.stream()
                .filter(jet -> jet.unknown().equals(u))
                .mapToInt(jet -> jet.spaceOrder() == 0
                        ? 1 + 2 * Math.min(1, jet.t())
                        : jet.spaceOrder() == 2 && !Derivatives.isMixed(jet) ? 2 : 0)
                .max()
                .orElse(0);
    }
}
