package org.pdae.api.internal.cells;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.expression.Expr;

/** A function of space on a grid: its means over the cells in which it is rough, and its samples in the others. */
public final class Means {
    /** What a weight counts as where it is infinite, as the resistance of an insulator is. */
    public static final double OVERWHELMING = 1e100;

    private final Grid grid;
    private final CellGrid lattice;
    private final BitSet rough;
    private final BitSet suspects;
    private final CellRule rule;
    private final double[] values;

    private Means(Expr function, Expr weight, Grid grid, CellGrid lattice, BitSet rough, BitSet suspects) {
        this.grid = grid;
        this.lattice = lattice;
        this.rough = rough;
        this.suspects = suspects;
        rule = new CellRule(new Terrain(function.plus(weight), lattice), lattice, suspects.cardinality());
        values = lattice.sample(function);
        new Integrals(function, weight, lattice, rule).fill(rough, suspects, values);
    }

    /**
     * Where means are taken.
     *
     * @param held the sides on which all values are given, so that what is narrow there does not count
     * @param between the axis along which the cells lie between the nodes; -1 for cells around the nodes
     * @param narrowToo whether what is narrow counts, or jumps alone
     * @param poles the axes and centres. What vanishes at one, as r^2 does, is the volume of the cells, and always has its means
     */
    public record Site(Grid grid, Set<Side> held, int between, boolean narrowToo, Set<Side> poles) {
        /** Returns that of the cells around the nodes of a problem. */
        public static Site of(Problem problem, Grid grid) {
            Set<Side> held = problem.sides().stream()
                    .filter(side -> !problem.conditions(side).isEmpty()
                            && problem.conditions(side).stream().allMatch(Condition::isDirichlet))
                    .collect(Collectors.toSet());
            boolean pointwise = problem.conditions().isEmpty()
                    && problem.domain().stream().noneMatch(Extent::periodic)
                    && problem.residuals().stream()
                            .flatMap(e -> e.expanded().jets().stream())
                            .allMatch(jet -> jet.spaceOrder() == 0);
            // Samples are exact where no node feels another, and the sources of a manufactured solution are made for
            // them.
            return new Site(grid, held, -1, !pointwise && !problem.manufactured(), Set.of());
        }

        /** Returns that of the stretches between the nodes along an axis. */
        public Site between(int axis) {
            return new Site(grid, held, axis, narrowToo, poles);
        }

        /** Returns it with jumps alone counting. */
        public Site forJumps() {
            return new Site(grid, held, between, false, poles);
        }

        /** Returns it with some poles. */
        public Site about(Set<Side> sides) {
            return new Site(grid, held, between, narrowToo, sides);
        }

        private boolean isVolume(Expr function) {
            return poles.stream()
                    .anyMatch(pole -> pole.axis() != between
                            && function.substitute(pole.normal(), Expr.ZERO).isZero());
        }

        /** Returns whether a function is 0 at a node, or at a point that one of its means is made from. */
        public boolean reachesZero(Expr function) {
            Expr isZero = Expr.call("==", function, Expr.ZERO);
            CellGrid lattice = CellGrid.of(function, grid, -1);
            double[] values = lattice.sample(isZero);
            Terrain terrain = new Terrain(function, lattice);
            BitSet cut = terrain.suspects(() -> Double.POSITIVE_INFINITY, held);
            new Integrals(isZero, Expr.ONE, lattice, new CellRule(terrain, lattice, cut.cardinality()))
                    .fill(cut, cut, values);
            return Arrays.stream(values).anyMatch(share -> share > 0);
        }

        /** Returns the means of a function; empty if its samples will do. */
        public Optional<Means> means(Expr function) {
            return means(function, Expr.ONE);
        }

        /** The same, weighted along the axis between whose nodes the cells lie. A rough weight calls for means too. */
        public Optional<Means> means(Expr function, Expr weight) {
            CellGrid lattice = CellGrid.of(function.plus(weight), grid, between);
            if (lattice.dimensions() == 0) {
                return Optional.empty();
            }
            Expr along = lattice.axes().get(0).staggered() ? weight : Expr.ONE;
            BitSet rough = new BitSet();
            BitSet suspects = new BitSet();
            for (Expr part : new LinkedHashSet<>(List.of(function, along))) {
                Roughness roughness = new Roughness(part, lattice, this);
                BitSet jumps = roughness.jumps();
                suspects.or(roughness.suspects);
                rough.or(jumps);
                if (narrowToo && roughness.isNarrow(jumps)) {
                    rough.set(0, lattice.size());
                    suspects.or(roughness.steep());
                }
            }
            if (isVolume(function)) {
                rough.set(0, lattice.size());
            }
            // A staggered node on a side has no cell, and keeps its sample.
            if (grid.axes().stream().anyMatch(Axis::isStaggered)) {
                IntStream.range(0, lattice.size()).filter(lattice::isEmpty).forEach(rough::clear);
            }
            return rough.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new Means(function, along, grid, lattice, rough, suspects));
        }
    }

    /** Returns the axis along which it varies, if there is only one. */
    public OptionalInt axis() {
        return lattice.dimensions() == 1
                ? OptionalInt.of(lattice.axes().get(0).x().axis())
                : OptionalInt.empty();
    }

    /**
     * Returns its value for a node of the grid.
     *
     * @param low of cells between nodes, 0 for that above the node and -1 for that below
     */
    public double at(int node, int low) {
        return values[cell(node, low)];
    }

    /** Returns whether it has a mean in the cell around a node. */
    public boolean isRoughAt(int node) {
        return rough.get(cell(node, 0));
    }

    /** Visits the points from which that mean is made, as x, y and z, with their weights. */
    public void forEachPoint(int node, ObjDoubleConsumer<double[]> visitor) {
        int cell = cell(node, 0);
        rule.over(cell, !suspects.get(cell), (point, weight, places, weights) -> {
            for (int k = 0; k < places.length; k++) {
                double[] place = new double[grid.dimensions()];
                Arrays.setAll(place, a -> grid.coordinate(node, a));
                for (int a = 0; a < point.length; a++) {
                    place[lattice.axes().get(a).x().axis()] = a == 0 ? places[k] : point[a];
                }
                visitor.accept(place, weight * weights[k]);
            }
        });
    }

    private int cell(int node, int low) {
        int cell = 0;
        for (int a = 0; a < lattice.dimensions(); a++) {
            Cells cells = lattice.axes().get(a);
            int index = grid.index(node, cells.x().axis()) + (cells.staggered() ? low : 0);
            cell += lattice.stride(a)
                    * (cells.axis().isPeriodic()
                            ? Math.floorMod(index, cells.size())
                            : Math.max(0, Math.min(index, cells.size() - 1)));
        }
        return cell;
    }
}
