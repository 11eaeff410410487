package org.pdae.solvers.nodal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.pdae.api.Workers;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.BlockMatrix;
import org.pdae.api.internal.layout.BoxLayout;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.model.Side;
import org.pdae.api.space.Grid;
import org.pdae.api.system.GridMatrix;
import org.pdae.solvers.modal.AveragedModes;
import org.pdae.solvers.modal.Ending;

/**
 * Unknowns that one preconditioner suits: they have the same kinds of boundary condition, and all flow or all do not.
 *
 * @param flows whether convection outweighs diffusion by far over the domain
 */
record UnknownGroup(Set<Integer> unknowns, boolean flows, AveragedModes modes) {
    /** Above this Péclet number of the whole domain, modes that ignore the flow precondition badly. A rough figure. */
    private static final double STRONG_PECLET = 150;

    /** The weight of the next node in a boundary value is 0 if that is fixed, and 1 or more under a flux condition. */
    private static final double FOLLOWS_INTERIOR = 0.5;

    static List<UnknownGroup> of(ShiftedMatrix matrix, DiscreteSystem system, Workers workers) {
        BoxLayout box = matrix.layout().box().orElseThrow();
        Grid grid = box.grid();
        Map<List<Object>, Map<Side, Ending>> endingsOf = new HashMap<>();
        int n = matrix.n();
        // By equation and unknown: the coupling to the node itself, and to its neighbours.
        double[][] own = new double[n][n];
        double[][] spread = new double[n][n];
        for (GridMatrix.Band band : matrix.bands()) {
            (band.shift() == 0 ? own : spread)[band.equation()][band.unknown()] += magnitude(band.values());
        }
        BlockMatrix stiffness = matrix.matrices().stiffness();
        Map<List<Object>, Map<Integer, Integer>> members = new LinkedHashMap<>();
        pairs(own, spread).forEach((unknown, equation) -> {
            boolean differentiated = IntStream.range(0, n).anyMatch(i -> spread[i][unknown] > 0);
            // On a square, diffusion D spreads by 4D/h² and a velocity v leans by v/h.
            boolean flows = IntStream.range(0, grid.dimensions())
                    .anyMatch(a -> 4
                                    * lean(stiffness, equation, unknown, grid.stride(a))
                                    * grid.axis(a).points()
                            > STRONG_PECLET * spread[equation][unknown]);
            List<Object> kind = new ArrayList<>(List.of(flows));
            Map<Side, Ending> endings = new EnumMap<>(Side.class);
            for (Side side : Side.of(grid.dimensions())) {
                if (!grid.axis(side.axis()).isPeriodic()) {
                    Ending ending = new SideRows(system, stiffness, side).ending(equation, unknown);
                    endings.put(side, ending);
                    kind.add(
                            ending instanceof Ending.Closed closed
                                    ? Math.abs(closed.weights()[0]) > FOLLOWS_INTERIOR
                                    : "half cell");
                }
            }
            endingsOf.putIfAbsent(kind, endings);
            members.computeIfAbsent(
                            differentiated || members.isEmpty()
                                    ? kind
                                    : members.keySet().iterator().next(),
                            k -> new LinkedHashMap<>())
                    .put(unknown, equation);
        });
        return members.entrySet().stream()
                .map(group -> new UnknownGroup(
                        group.getValue().keySet(),
                        group.getKey().get(0).equals(true),
                        new AveragedModes(
                                box, group.getValue(), endingsOf.getOrDefault(group.getKey(), Map.of()), workers)))
                .toList();
    }

    /** How much the couplings to the two neighbours at a distance differ, summed over the nodes. */
    private static double lean(BlockMatrix stiffness, int equation, int unknown, int stride) {
        double[] difference = new double[stiffness.layout().block(equation).size()];
        for (GridMatrix.Band band : stiffness.bands()) {
            if (band.equation() == equation && band.unknown() == unknown && Math.abs(band.shift()) == stride) {
                Vectors.add(Integer.signum(band.shift()), band.values(), difference);
            }
        }
        return magnitude(difference);
    }

    private static double magnitude(double[] values) {
        return Arrays.stream(values).map(Math::abs).sum();
    }

    /** Gives each unknown the equation in which it weighs most. The differentiated ones choose first. */
    private static Map<Integer, Integer> pairs(double[][] own, double[][] spread) {
        record Pair(int equation, int unknown) {
            double shareOf(double[][] weights) {
                return weights[equation][unknown] / Math.max(Double.MIN_NORMAL, magnitude(weights[equation]));
            }
        }
        List<Pair> candidates = new ArrayList<>();
        for (int equation = 0; equation < own.length; equation++) {
            for (int unknown = 0; unknown < own.length; unknown++) {
                candidates.add(new Pair(equation, unknown));
            }
        }
        candidates.sort(Comparator.<Pair>comparingDouble(pair -> -pair.shareOf(spread))
                .thenComparingDouble(pair -> -pair.shareOf(own)));
        Map<Integer, Integer> pairs = new LinkedHashMap<>();
        for (Pair pair : candidates) {
            if (!pairs.containsValue(pair.equation)) {
                pairs.putIfAbsent(pair.unknown, pair.equation);
            }
        }
        return pairs;
    }
}
