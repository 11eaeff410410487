package org.pdae.orchestrator.trajectory;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pdae.api.internal.cells.Deltas;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Place;
import org.pdae.api.internal.model.Regions;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Problem;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.orchestrator.plan.Event;
import org.pdae.orchestrator.plan.Plan;

/**
 * The edges of regions at which the initial values of a diffusing unknown jump, or contradict a joint. The start shares out the two
 * half cells there. That conserves, but gives a value that depends on the ratio of the two spacings, which no finer grid changes. It
 * is forgotten in the time that diffusion takes to cross a cell.
 */
public final class Contacts {
    /** As a share of the unknown's size. Initial values that meet the joint are moved by no more than the differences err. */
    private static final double MOVED = 1e-3;

    private final DiscreteSystem system;

    /** The initial values on the joints, by place. */
    private final Map<Integer, Double> given = new HashMap<>();

    /** The unknowns on such edges; and those of them that go on across one, and so have no given value there. */
    private final Set<String> touching = new HashSet<>();

    private final Set<String> jumping = new HashSet<>();

    /** The longest of all, since the slower side keeps the faster one off too. */
    private double crossingTime;

    /** By their place in the plan: the events that wait for that time, and those that cannot be tested at the start either. */
    private final BitSet waiting;

    private final BitSet undecided;

    /** The values are those of the start. */
    Contacts(Plan plan, DiscreteSystem system, double[] start) {
        this.system = system;
        Model written = plan.lowered().written();
        if (!written.regions().isEmpty() && !(system instanceof AdaptiveSystem)) {
            for (Problem box : written.folded().shown()) {
                box.initial()
                        .keySet()
                        .forEach(unknown ->
                                IntStream.range(0, box.domain().size()).forEach(a -> examine(box, unknown, a, start)));
            }
        }
        waiting = seeing(touching, plan.events());
        undecided = seeing(jumping, plan.events());
    }

    private static BitSet seeing(Set<String> unknowns, List<Event> events) {
        BitSet seeing = new BitSet();
        IntStream.range(0, events.size())
                .filter(k -> events.get(k).trigger().fields().anyMatch(unknowns::contains))
                .forEach(seeing::set);
        return seeing;
    }

    private void examine(Problem box, String unknown, int a, double[] start) {
        Expr initial = Objects.requireNonNull(box.initial().get(unknown));
        Optional<Expr> slowness = slowness(box, Jet.of(unknown), Coordinate.ofAxis(a));
        Set<Double> edges = edges(box, a);
        if (edges.isEmpty() || slowness.isEmpty() || Deltas.areIn(initial)) {
            return;
        }
        Block block = system.layout().block(unknown);
        Grid grid = block.points();
        double t = system.model().start();
        double[] typed = grid.sample(List.of(initial), t);
        double size = Math.max(block.largest(start), Vectors.largest(typed, 0, typed.length));
        int[] moved = IntStream.range(0, grid.size())
                .filter(node -> Math.abs(typed[node] - start[block.place(node)]) > MOVED * size
                        && edges.contains(grid.coordinate(node, a)))
                .toArray();
        if (moved.length == 0) {
            return;
        }
        touching.add(unknown);
        double[] perArea = system.profile(system.model().boxOf(unknown), block.location(), slowness.get())
                .at(t, start);
        for (int node : moved) {
            int[] neighbours = IntStream.of(-1, 1)
                    .filter(offset -> grid.index(node, a) + offset >= 0
                            && grid.index(node, a) + offset < grid.axis(a).size())
                    .map(offset -> node + offset * grid.stride(a))
                    .toArray();
            if (neighbours.length == 1) {
                given.put(block.place(node), typed[node]);
            } else {
                jumping.add(unknown);
            }
            for (int other : neighbours) {
                double spacing = grid.coordinate(other, a) - grid.coordinate(node, a);
                double time = spacing * spacing * Math.abs(perArea[other]) / 2;
                crossingTime = Math.max(crossingTime, Double.isFinite(time) ? time : 0);
            }
        }
    }

    /** Those within a box along an axis, and those of its sides at which another region begins. */
    private Set<Double> edges(Problem box, int a) {
        Regions regions = system.model().regions();
        Extent extent = Place.of(box.domain()).extents().get(a);
        DoubleStream joints = box.sides().stream()
                .filter(side ->
                        side.axis() == a && !regions.beyond(side, box.domain()).isEmpty())
                .mapToDouble(extent::at);
        DoubleStream within = DoubleStream.of(
                        Regions.edges(extent, regions.named().values()))
                .filter(x -> x > extent.low() && x < extent.high());
        return DoubleStream.concat(joints, within).boxed().collect(Collectors.toSet());
    }

    /** The reciprocal of an unknown's diffusivity along a coordinate, if it has one. */
    private static Optional<Expr> slowness(Problem box, Jet u, Coordinate x) {
        return box.equations().stream()
                .map(equation -> equation.residual().expanded())
                .filter(e -> e.dependsOn(u.d(Coordinate.T)) && e.dependsOn(u.d(x).d(x)))
                .map(e -> e.partial(u.d(Coordinate.T)).over(e.partial(u.d(x).d(x))))
                .findFirst();
    }

    boolean areAt(double t) {
        return t == system.model().start() && !given.isEmpty();
    }

    /** At the first time, puts back the values that were given. They hold the same amounts. */
    void restore(double t, double[] values) {
        if (areAt(t)) {
            given.forEach((place, value) -> values[place] = value);
        }
    }

    /** The time from which an event is watched without a break. */
    public double watchedFrom(int event) {
        return system.model().start() + (waiting.get(event) ? crossingTime : 0);
    }

    /** Whether the values at a time can decide an event. */
    public boolean decide(int event, double t) {
        return t >= watchedFrom(event) || (t == system.model().start() && !undecided.get(event));
    }
}
