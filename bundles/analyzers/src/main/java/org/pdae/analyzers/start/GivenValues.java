package org.pdae.analyzers.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.api.internal.cells.Balances;
import org.pdae.api.internal.cells.Deltas;
import org.pdae.api.internal.cells.Means;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.model.Radial;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Problem;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Shape;
import org.pdae.expression.Symbol;
import org.pdae.expression.Terms;

/** The initial values that are given, on a grid. Where they jump or are narrow, a cell starts with the amount that they put into it. */
final class GivenValues {
    /** As a share of the way to a point inside that is in no way special. */
    private static final double BESIDE = 1e-10;

    /** With 0 for the unknowns that are left out. */
    final double[] values;

    /** By unknown, where it has any: the nodes whose values are means. */
    final Map<String, BitSet> averaged = new HashMap<>();

    private final Subject subject;
    private final Problem problem;
    private final Grid grid;
    private final Means.Site site;

    /** The stored quantities are those that the equations have within dt(...). */
    GivenValues(Subject subject, Grid grid, List<Expr> stored) {
        this.subject = subject;
        this.grid = grid;
        problem = subject.problem();
        site = Means.Site.of(problem, grid);
        List<Expr> given = problem.unknowns().stream()
                .map(u -> Deltas.spread(problem.initial().getOrDefault(u, Expr.ZERO), grid))
                .toList();
        values = grid.sample(given, problem.start());
        for (Block block : Layout.of(problem.unknowns(), grid).blocks()) {
            Expr atStart = atStart(given.get(block.number()));
            if (!problem.manufactured()) {
                site.means(atStart).ifPresent(means -> average(block, atStart, means, stored));
            }
            requireFinite(block);
        }
    }

    /** On a mesh that follows the data, and so needs no means. A value such as sin(x)/x at 0 is taken from just beside. */
    GivenValues(Subject subject, DiscreteSystem system) {
        this.subject = subject;
        problem = subject.problem();
        grid = system.layout().block(0).mesh();
        site = Means.Site.of(problem, grid);
        values = new double[system.layout().size()];
        for (Block block : system.layout().blocks()) {
            Expr given = problem.initial().getOrDefault(block.name(), Expr.ZERO);
            double[] own = system.profile(0, given).at(problem.start(), values);
            double[] beside = Vectors.isFinite(own)
                    ? own
                    : system.profile(0, given.substitute(this::shifted)).at(problem.start(), values);
            for (int node = 0; node < own.length; node++) {
                values[block.place(node)] = Double.isFinite(own[node]) ? own[node] : beside[node];
            }
            requireFinite(block);
        }
    }

    private Expr shifted(Symbol symbol) {
        if (!Balances.isPlace(symbol)) {
            return Expr.of(symbol);
        }
        Extent extent = problem.domain().get(((Coordinate) symbol).axis());
        return Expr.of(symbol).times(1 - BESIDE).plus(Expr.of(BESIDE * (extent.low() + extent.length() / Math.E)));
    }

    private Expr atStart(Expr e) {
        return e.substitute(Coordinate.T, Expr.of(problem.start()));
    }

    private void average(Block block, Expr given, Means means, List<Expr> stored) {
        BitSet nodes = new BitSet();
        IntStream.range(0, block.size())
                .filter(node -> means.isRoughAt(node) && !storesByItself(block.name(), node))
                .forEach(nodes::set);
        averaged.put(block.name(), nodes);
        nodes.stream().forEach(node -> values[block.place(node)] = means.at(node, 0));
        Jet u = Jet.of(block.name());
        Optional<Expr> quantity =
                stored.stream().filter(e -> e.jets().equals(List.of(u))).findFirst();
        if (quantity.isPresent()) {
            matchStored(block, nodes, given, atStart(quantity.get()).times(area(u)), means);
        } else {
            capacity(u).ifPresent(capacity -> matchAmount(block, nodes, given, capacity));
        }
    }

    /** A wall whose condition holds a rate is a store of its own, and starts from the value that is given there. */
    private boolean storesByItself(String unknown, int node) {
        Jet rate = Jet.of(unknown).d(Coordinate.T);
        return problem.conditions().stream()
                .filter(condition -> condition.residual().dependsOn(rate))
                .map(Condition::side)
                .anyMatch(side -> grid.index(node, side.axis())
                        == (side.isHigh() ? grid.axis(side.axis()).size() - 1 : 0));
    }

    /** That of the ring or shell about an axis; 1 if there is none. */
    private Expr area(Jet u) {
        return Radial.atZero(problem)
                .filter(radial -> radial.unknown().equals(u.unknown()))
                .findFirst()
                .map(Radial::area)
                .orElse(Expr.ONE);
    }

    /** The factor that depends on place in what an unknown's equation stores. */
    private Optional<Expr> capacity(Jet u) {
        return problem.equations().stream()
                .map(Equation::residual)
                .map(residual -> residual.partial(u.d(Coordinate.T)).over(Balances.factor(residual)))
                .filter(capacity -> !capacity.isZero())
                .findFirst()
                .map(capacity -> Terms.part(capacity, (factor, power) -> Balances.isData(factor)))
                .filter(Balances::isData);
    }

    /**
     * The amount is counted from the median, so that a level background stays level. A cell without capacity hands its amount to its neighbour.
     */
    private void matchAmount(Block block, BitSet nodes, Expr given, Expr capacity) {
        double level = Arrays.stream(block.in(values))
                .sorted()
                .skip(block.size() / 2)
                .findFirst()
                .orElseThrow();
        double[] capacities = onCells(capacity);
        double[] amounts = onCells(capacity.times(given.minus(Expr.of(level))));
        nodes.stream()
                .filter(node -> Double.isFinite(amounts[node] / capacities[node]))
                .forEach(node -> values[block.place(node)] = level + amounts[node] / capacities[node]);
        nodes.stream().filter(node -> capacities[node] == 0).forEach(node -> {
            int next = node + inward(node, capacity);
            double added = amounts[node] * grid.volume(node) / (capacities[next] * grid.volume(next));
            if (next != node && Double.isFinite(added)) {
                values[block.place(next)] += added;
                nodes.set(next);
            }
        });
    }

    private double[] onCells(Expr function) {
        return site.about(Radial.poles(problem.equations(), problem))
                .means(function)
                .map(means -> IntStream.range(0, grid.size())
                        .mapToDouble(node -> means.at(node, 0))
                        .toArray())
                .orElseGet(() -> grid.sample(List.of(function), 0));
    }

    /** Finds the value that stores as much as the given ones do, which lies between them. */
    private void matchStored(Block block, BitSet nodes, Expr given, Expr quantity, Means ofGiven) {
        Means points =
                site.means(quantity.substitute(Jet.of(block.name()), given)).orElse(ofGiven);
        Shape stored = new Shape(quantity, symbol -> false);
        Shape initial = new Shape(given, symbol -> false);
        nodes.stream().forEach(node -> {
            List<Sample> samples = new ArrayList<>();
            points.forEachPoint(
                    node, (place, weight) -> samples.add(new Sample(place, weight, valueAt(initial, place, 0))));
            DoubleSummaryStatistics range =
                    samples.stream().mapToDouble(Sample::value).summaryStatistics();
            double wanted = samples.stream()
                    .mapToDouble(s -> s.weight * valueAt(stored, s.place, s.value))
                    .sum();
            UnivariateFunction excess = value -> samples.stream()
                            .mapToDouble(s -> s.weight * valueAt(stored, s.place, value))
                            .sum()
                    - wanted;
            if (Math.signum(excess.value(range.getMin())) * Math.signum(excess.value(range.getMax())) < 0) {
                values[block.place(node)] = new BrentSolver(Math.ulp(1.0), Math.ulp(range.getMax() - range.getMin()), 0)
                        .solve(Integer.MAX_VALUE, excess, range.getMin(), range.getMax());
            }
        });
    }

    private record Sample(double[] place, double weight, double value) {}

    private static double valueAt(Shape function, double[] place, double unknown) {
        return function.value(function.inputs().stream()
                .mapToDouble(symbol -> symbol instanceof Coordinate x ? place[x.axis()] : unknown)
                .toArray());
    }

    private void requireFinite(Block block) {
        for (int node = 0; node < block.size(); node++) {
            if (Double.isFinite(values[block.place(node)])) {
                continue;
            }
            if (block.isInterior(node)) {
                throw subject.settings()
                        .get(problem.manufactured() ? "exact" : "initial")
                        .get(block.name())
                        .refuse(
                                "at " + subject.wording().when(problem.start()) + " the value of " + block.name()
                                        + " is not a finite number at " + block.describe(node),
                                "Look for a division by zero, or a root or logarithm of a negative number.");
            }
            // Such as sin(x)/x at 0.
            values[block.place(node)] = values[block.place(node + inward(node, x -> true))];
        }
    }

    private int inward(int node, Expr varying) {
        return inward(node, varying::dependsOn);
    }

    /** The step from a node to its neighbour inside, along some axes. */
    private int inward(int node, Predicate<Coordinate> along) {
        return IntStream.range(0, grid.dimensions())
                .filter(a -> !grid.axis(a).isPeriodic() && along.test(Coordinate.ofAxis(a)))
                .map(a -> grid.index(node, a) == 0
                        ? grid.stride(a)
                        : grid.index(node, a) == grid.axis(a).size() - 1 ? -grid.stride(a) : 0)
                .sum();
    }
}
