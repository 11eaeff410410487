package org.pdae.assembly;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.pdae.api.internal.cells.Balances;
import org.pdae.api.internal.cells.Means;
import org.pdae.api.internal.model.Derivatives;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Radial;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Shape;
import org.pdae.expression.Terms;

/** Puts means over cells in the place of data that jump or are narrow. Expressions without such data stay as they are. */
final class CellData {
    private final Problem problem;
    private final Grid grid;
    private final Means.Site site;
    private final Map<List<Object>, Optional<Means>> means = new HashMap<>();
    private final Map<List<Object>, Expr> fields = new HashMap<>();
    private final Map<Expr, Boolean> zeros = new HashMap<>();

    private final Map<Set<Side>, CellData> aboutPoles = new HashMap<>();
    private final Map<Expr, List<Radial>> radials = new HashMap<>();
    private final Map<List<Equation>, Set<Side>> poles = new HashMap<>();
    private final Map<List<Object>, Expr> balances = new HashMap<>();

    CellData(Problem problem, Grid grid) {
        this(problem, Means.Site.of(problem, grid));
    }

    private CellData(Problem problem, Means.Site site) {
        this.problem = problem;
        this.site = site;
        grid = site.grid();
    }

    /** The same with the volumes of the rings or shells over which some equations balance their fluxes. */
    CellData withVolumesOf(List<Equation> equations) {
        Set<Side> own = poles.computeIfAbsent(equations, key -> Radial.poles(key, problem));
        return own.isEmpty() ? this : aboutPoles.computeIfAbsent(own, key -> new CellData(problem, site.about(key)));
    }

    List<Radial> radials(Expr residual) {
        return radials.computeIfAbsent(residual, key -> Radial.in(key, problem));
    }

    /** The mean of an expression over the cell around each node. */
    Expr mean(Expr e) {
        return layered(averaged(e, Expr.ONE, site, 0).orElse(e), Expr.ONE, -1);
    }

    /**
     * The same for an equation. What a flux balances is the other terms over its own factor, so those are averaged.
     *
     * @param factor that of its highest derivative
     */
    Expr balance(Expr row, Expr factor) {
        return !row.dependsOnAny(Balances::isPlace)
                ? row
                : balances.computeIfAbsent(List.of(row, factor), key -> averagedBalance(row, factor));
    }

    private Expr averagedBalance(Expr row, Expr factor) {
        Expr weight = reciprocal(factor);
        Expr scale = site.means(weight).map(found -> field(found, 0)).orElse(weight);
        Expr layers = layeredPart(factor);
        return layered(
                averaged(row, weight, site, 0).map(sum -> sum.over(scale)).orElse(row), layers, -1);
    }

    /** The same on a side where that factor is infinite, as at the centre of a sphere; empty on any other. */
    Optional<Expr> balanceAtPole(Expr row, Expr factor, Cell cell) {
        Expr weight = reciprocal(factor);
        return !cell.sides().isEmpty() && cell.place(weight, grid).isZero()
                ? Optional.of(
                        layered(averaged(row, weight, site, 0).orElseGet(() -> weighted(row, weight)), Expr.ONE, -1))
                : Optional.empty();
    }

    private static Expr weighted(Expr e, Expr weight) {
        return Expr.sum(Terms.withCoefficients(e, Balances::isPlace).entrySet().stream()
                .map(term -> Terms.cancelled(term.getValue().times(weight)).times(term.getKey()))
                .toList());
    }

    /** A flux between two nodes. It is the same all the way, so it is the mean of flux over conductivity, over the resistance. */
    Expr flux(Expr flux, Jet slope, Between place) {
        Expr conductivity = flux.partial(slope);
        Coordinate x = place.x();
        Expr weight = layeredPart(conductivity);
        if (weight.dependsOn(x)) {
            Optional<Layers> layers = Layers.between(conductivity, problem, grid, place);
            if (layers.isPresent()) {
                Expr resistance = Expr.ONE.over(conductivity);
                return layered(layers.get().weightedMean(flux, resistance), Expr.ONE, x.axis());
            }
        }
        return balances.computeIfAbsent(
                List.of(flux, conductivity, x, place.low()),
                key -> layered(
                        averaged(flux, reciprocal(conductivity), site.between(x.axis()), place.low())
                                .orElse(flux),
                        Expr.ONE,
                        x.axis()));
    }

    /** Whether a flux passes through data that jump or are narrow, between the nodes or on one. */
    boolean isLayered(Expr flux, Jet slope, Operators operators) {
        return new Shape(flux, Balances::isPlace).switches()
                || !flux(flux, slope, new Between(operators, Coordinate.ofAxis(Derivatives.axisOf(slope)), 0))
                        .equals(flux);
    }

    /** One over those factors that are data. Any that vanishes smoothly, as x^2 does at 0, is no resistance and is left out. */
    private Expr reciprocal(Expr product) {
        Expr data = Terms.part(product, (factor, power) -> Balances.isData(factor) && (power < 0 || !hasRoot(factor)));
        Expr finite = !data.isConstant() && new Shape(data, Balances::isPlace).switches() && hasZero(data)
                ? Expr.call("if", data, data, Expr.of(1 / Means.OVERWHELMING))
                : data;
        return Terms.cancelled(Expr.ONE.over(finite));
    }

    private boolean hasRoot(Expr factor) {
        return !new Shape(factor, Balances::isPlace).switches() && hasZero(factor);
    }

    private boolean hasZero(Expr data) {
        return zeros.computeIfAbsent(data, site::reachesZero);
    }

    /** One over those factors in which data are bound up with the solution or with time. */
    private static Expr layeredPart(Expr product) {
        return Expr.ONE.over(Terms.part(
                product, (factor, power) -> factor.dependsOnAny(Balances::isPlace) && !Balances.isData(factor)));
    }

    /** Empty if no coefficient is rough. Around nodes the weight is a factor; between them it weighs the means. */
    private Optional<Expr> averaged(Expr e, Expr weight, Means.Site where, int low) {
        if (!e.dependsOnAny(Balances::isPlace) || !mayBeRough(e.plus(weight), where)) {
            return Optional.empty();
        }
        boolean between = where.between() >= 0;
        boolean isStaggered = grid.axes().stream().anyMatch(Axis::isStaggered);
        boolean rough = false;
        List<Expr> terms = new ArrayList<>();
        for (Map.Entry<Expr, Expr> entry :
                Terms.withCoefficients(e, Balances::isPlace).entrySet()) {
            Expr term = entry.getKey();
            Expr coefficient = between
                    ? entry.getValue()
                    : Terms.cancelled(entry.getValue().times(weight));
            // The 1/x of u_xx + u_x/x balances the fluxes as it is sampled, and that of a flux u/x belongs to a u that
            // vanishes with x.
            boolean drifts = between
                    ? isInfiniteOnASide(coefficient)
                    : term.jets().stream().anyMatch(jet -> jet.spaceOrder() > 0)
                            || (isStaggered && isInfiniteOnASide(coefficient));
            Optional<Means> found = means.computeIfAbsent(
                    List.of(coefficient, between ? weight : Expr.ONE, where.between(), drifts),
                    key -> (drifts ? where.forJumps() : where).means(coefficient, between ? weight : Expr.ONE));
            rough |= found.isPresent();
            terms.add(times(found.map(own -> field(own, low)).orElse(coefficient), term));
        }
        return rough ? Optional.of(Expr.sum(terms)) : Optional.empty();
    }

    private boolean isInfiniteOnASide(Expr data) {
        return problem.sides().stream().anyMatch(side -> !Problems.isFiniteOn(problem, side, data));
    }

    private static boolean mayBeRough(Expr e, Means.Site where) {
        Shape shape = new Shape(e, Balances::isPlace);
        return !where.poles().isEmpty() || shape.switches() || (where.narrowToo() && shape.turns());
    }

    /** A nonlinear term may be undefined where its coefficient is 0. */
    private static Expr times(Expr coefficient, Expr term) {
        return term.isAffineIn(symbol -> !(symbol instanceof Coordinate))
                ? coefficient.times(term)
                : Expr.call("if", coefficient, coefficient.times(term), Expr.ZERO);
    }

    private Expr field(Means found, int low) {
        return fields.computeIfAbsent(List.of(found, low), key -> {
            OptionalInt axis = found.axis();
            return Expr.of(
                    axis.isPresent()
                            ? Field.along(grid, axis.getAsInt(), i -> found.at(i * grid.stride(axis.getAsInt()), low))
                            : new Field(
                                    Field.BY_NODE,
                                    IntStream.range(0, grid.size())
                                            .mapToDouble(node -> found.at(node, low))
                                            .toArray()));
        });
    }

    /** Averages over the jumps that no coefficient could be drawn from, along every axis but one. */
    private Expr layered(Expr e, Expr weight, int except) {
        Expr mean = e;
        for (int a = 0; a < grid.dimensions(); a++) {
            Expr before = mean;
            mean = a == except
                    ? mean
                    : Layers.around(mean, problem, grid, Coordinate.ofAxis(a))
                            .map(layers -> layers.weightedMean(before, weight))
                            .orElse(mean);
        }
        return mean;
    }
}
