package org.pdae.api.internal.discrete;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pdae.api.Numbers;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.model.Derivatives;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Lumps;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Staggering;
import org.pdae.api.model.Equation;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/**
 * Watches the source that makes room for a gauge. It may take up what the grid's sums miss of the data's integrals, and no more:
 * beyond that the data admit no solution.
 */
public final class Imbalance {
    /** What to do about it. */
    public static final String ADVICE =
            "Where only a gauge fixes the level, the sources must add up to what the boundary lets out."
                    + " Check them and the initial values; if they do add up, raise space.points.";

    private static final String CAUSE = " the data admit no solution: ";

    /** A share of the terms: so many over the square of the cells for the differences, and a fixed one for the steps. */
    private static final double OF_GRID = 2;

    private static final double OF_STEPS = 1e-7;
    private static final double OF_VOLUME = 1e-10;

    /** The error of the trapezoidal rule is a twelfth of the second differences. This leaves room for the next terms. */
    private static final double OF_BENDS = 3.0 / 12;

    /** It is gross beyond so many times what is allowed, and this share of the terms. */
    private static final double GROSS_TIMES = 10;

    private static final double GROSS_SHARE = 0.01;

    private final Model model;
    private final Lumps.Gauge gauge;
    private final Layout layout;
    private final Grid grid;
    private final Equation equation;
    private final Profile slack;
    private final Profile sources;
    private final Profile terms;
    private final Map<Jet, Profile> leading = new LinkedHashMap<>();

    /** An imbalance that the grid does not explain. */
    public record Finding(String text, boolean isGross) {}

    private Imbalance(DiscreteSystem system, Lumps.Gauge gauge) {
        this.gauge = gauge;
        model = system.model();
        layout = system.layout();
        int box = model.boxOf(gauge.field());
        grid = layout.block(gauge.field()).mesh();
        Foreign own = Foreign.scalar(gauge.slack());
        equation = model.boxes().get(box).equations().stream()
                .filter(e -> e.residual().dependsOn(own))
                .findFirst()
                .orElseThrow();
        Expr steady = equation.residual()
                .substitute(s -> Derivatives.inTime(s) > 0 || s.equals(own) ? Expr.ZERO : Expr.of(s));
        Expr local = steady.replaceDivergences((along, flux) -> Expr.ZERO)
                .substitute(s -> s instanceof Jet jet && jet.spaceOrder() > 0 ? Expr.ZERO : Expr.of(s));
        slack = system.profile(box, equation.residual().partial(own).times(Expr.of(own)));
        sources = system.profile(box, local);
        terms = system.profile(
                box,
                Expr.sum(local.jets().stream()
                        .map(u -> Expr.call("abs", local.partial(u).times(Expr.of(u))))
                        .toList()));
        Expr written =
                steady.replaceDivergences((along, flux) -> along == Coordinate.T ? Expr.ZERO : flux.derivative(along));
        written.jets().stream()
                .filter(jet -> jet.spaceOrder() > 0 && jet.spaceOrder() == Derivatives.order(written))
                .forEach(jet -> leading.put(jet, system.profile(box, written.partial(jet))));
    }

    /** Returns one for each gauge of a system. */
    public static List<Imbalance> of(DiscreteSystem system) {
        return system.model().lumps().gauges().stream()
                .map(gauge -> new Imbalance(system, gauge))
                .toList();
    }

    /** Returns whether a warning is the text of a finding. */
    public static boolean isWarning(String text) {
        return text.contains(CAUSE);
    }

    /** Returns what is amiss in a state, if anything. */
    public Optional<Finding> at(double t, double[] values) {
        double missed = size(slack.at(t, values));
        double[] source = sources.at(t, values);
        double scale = Math.max(size(source), ofDerivatives(t, values));
        int cells = grid.axes().stream().mapToInt(Axis::size).min().orElseThrow();
        double allowed = OF_GRID / cells / cells * scale
                + OF_BENDS * bends(source)
                + OF_STEPS * size(terms.at(t, values))
                + atRest(t, values);
        if (!(missed > allowed)) {
            return Optional.empty();
        }
        double share = missed / Math.max(missed, scale);
        boolean gross = missed > GROSS_TIMES * allowed && share > GROSS_SHARE;
        return Optional.of(new Finding(
                "at " + model.wording().when(t) + CAUSE + "the sources and boundary fluxes of equation "
                        + (model.numberOf(equation) + 1) + " miss their balance by " + Numbers.show(100 * share, 2)
                        + " % of its terms, and the gauge for " + gauge.field()
                        + (gross ? " cannot make up for that" : " has spread that over the domain"),
                gross));
    }

    /** In a fluid at rest all terms are rounding. A source is so too if it adds next to no volume in the whole run. */
    private double atRest(double t, double[] values) {
        return model.staggering()
                        .pressure(gauge.field())
                        .filter(Staggering.Pressure::isMultiplier)
                        .isEmpty()
                ? 0
                : OF_VOLUME
                        / model.span()
                        * leading.values().stream()
                                .mapToDouble(own -> size(own.at(t, values)))
                                .sum();
    }

    /** The size of the highest derivatives in a solution that varies as much, and as slowly as the domain allows. */
    private double ofDerivatives(double t, double[] values) {
        double sum = 0;
        for (Map.Entry<Jet, Profile> term : leading.entrySet()) {
            DoubleSummaryStatistics range = DoubleStream.of(
                            layout.block(term.getKey().unknown()).in(values))
                    .summaryStatistics();
            double own = size(term.getValue().at(t, values)) * (range.getMax() - range.getMin());
            for (int a = 0; a < grid.dimensions(); a++) {
                own /= Math.pow(grid.axis(a).extent().length(), term.getKey().order(Coordinate.ofAxis(a)));
            }
            sum += own;
        }
        return sum;
    }

    /** The integral of the magnitude. */
    private double size(double[] values) {
        return integral(node -> Math.abs(values[node]));
    }

    /** That of the second differences. It comes from the two ends of each line, so jumps and point sources add nothing. */
    private double bends(double[] values) {
        return IntStream.range(0, grid.dimensions())
                .mapToDouble(a -> Math.abs(integral(node -> {
                    Axis axis = grid.axis(a);
                    int i = grid.index(node, a);
                    if (axis.isPeriodic() || i == 0 || i == axis.size() - 1) {
                        return 0;
                    }
                    double below = axis.distance(i - 1, i);
                    double above = axis.distance(i, i + 1);
                    return ((values[node + grid.stride(a)] - values[node]) * below
                                    - (values[node] - values[node - grid.stride(a)]) * above)
                            / axis.width(i);
                })))
                .sum();
    }

    private double integral(IntToDoubleFunction values) {
        return IntStream.range(0, grid.size())
                .mapToDouble(node -> grid.volume(node) * values.applyAsDouble(node))
                .filter(Double::isFinite)
                .sum();
    }
}
