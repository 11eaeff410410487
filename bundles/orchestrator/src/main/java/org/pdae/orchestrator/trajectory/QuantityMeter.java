package org.pdae.orchestrator.trajectory;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.internal.cells.Interpolation;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.discrete.Profile;
import org.pdae.api.internal.layout.Location;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Meshes;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.CustomFunction;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/** Evaluates numbers of a solution. Integrals have the scheme's own weights, so they show what it conserves. */
public final class QuantityMeter {
    /** As a share of an unknown's size: a hundred default tolerances, as the steps allow under a root. */
    private static final double UNDERSHOOT = 1e-4;

    private final DiscreteSystem system;

    /** What has to be computed from a state, the innermost first. */
    private final Map<Reduction, Reading> readings = new LinkedHashMap<>();

    private final List<Expr> values;
    private Interpolator interpolator = Interpolation::linear;
    private double time;
    private double[] state = {};

    /** Gives a value between the nodes, as {@link Interpolation#linear} does. */
    public interface Interpolator {
        double at(Grid grid, double[] values, double[] point, int first);
    }

    /** One reduction. As a function it takes time, lest it be folded, and then the coordinates that it keeps. */
    private final class Reading implements CustomFunction {
        private final List<Reduction.Span> limits;
        private final Expr integrand;
        private final Profile profile;
        private final int[] kept;
        private final Grid grid;
        private final NodalSums sums;
        private ToDoubleFunction<double[]> atPoint = point -> Double.NaN;
        private final double[] place;

        Reading(Reduction reduction) {
            int box = system.model().boxOf(reduction);
            Location location = system.model().locationOf(reduction);
            grid = location.on(Meshes.in(system.layout(), system.model()).get(box));
            sums = new NodalSums(grid);
            place = new double[grid.dimensions()];
            limits = reduction.spans().stream()
                    .map(span -> span.map(QuantityMeter.this::withReadings))
                    .toList();
            integrand = withReadings(reduction.integrand());
            List<Jet> jets = integrand.jets();
            profile = jets.size() == 1
                            && system.model()
                                    .staggering()
                                    .of(jets.get(0).unknown())
                                    .equals(location)
                            && integrand.equals(Expr.of(Jet.of(jets.get(0).unknown())))
                    ? (t, u) -> system.layout().block(jets.get(0).unknown()).in(u)
                    : reduction.integrates()
                            ? system.density(box, location, integrand)
                            : system.profile(box, location, integrand);
            kept = IntStream.range(0, grid.dimensions())
                    .filter(reduction::keeps)
                    .toArray();
        }

        Expr call() {
            return Expr.call(
                    this,
                    Stream.concat(Stream.of(Coordinate.T), IntStream.of(kept).mapToObj(Coordinate::ofAxis))
                            .map(Expr::of)
                            .toList());
        }

        void take() {
            double[] nodal = profile.at(time, state);
            double[] used = Vectors.isFinite(nodal) ? state : withoutUndershoots(state);
            List<Reduction.Span> spans = limits.stream()
                    .map(span -> span.map(end -> Expr.of(evaluate(end))))
                    .toList();
            for (Reduction.Span span : spans) {
                place[span.axis()] = span.kind() == Reduction.Kind.AT
                        ? span.to().value()
                        : grid.axis(span.axis()).node(0);
            }
            if (system instanceof AdaptiveSystem elements) {
                atPoint = new ElementSums(elements.continuum(integrand, time, used), elements.partitions(), spans)::at;
                return;
            }
            double[] summed = sums.along(spans, Vectors.isFinite(nodal) ? nodal : profile.at(time, used));
            atPoint = point -> interpolator.at(grid, summed, point, 0);
        }

        @Override
        public double value(double[] arguments) {
            double[] point = place.clone();
            for (int k = 0; k < kept.length; k++) {
                point[kept[k]] = arguments[k + 1];
            }
            return Interpolation.isInside(grid, point) ? atPoint.applyAsDouble(point) : Double.NaN;
        }
    }

    /** The expressions hold fields and coordinates only within their reductions. */
    public QuantityMeter(List<Expr> numbers, DiscreteSystem system) {
        this.system = system;

        values = numbers.stream().map(this::withReadings).toList();
    }

    private Expr withReadings(Expr e) {
        return Reduction.replaced(e, own -> {
            Reading known = readings.get(own);
            Reading reading = known != null ? known : new Reading(own);
            readings.putIfAbsent(own, reading);
            return reading.call();
        });
    }

    /** What should be 0 may lie a little below, where its root does not exist. */
    private double[] withoutUndershoots(double[] all) {
        double[] sizes = system.layout().spread(system.layout().largest(all));
        double[] clipped = new double[all.length];
        Arrays.setAll(clipped, k -> all[k] < 0 && all[k] > -UNDERSHOOT * sizes[k] ? 0 : all[k]);
        return clipped;
    }

    /** Takes the state that {@link #values} are of. */
    public void take(double t, double[] all) {
        time = t;
        state = all;
        interpolator = Interpolation::linear;
        readings.values().forEach(Reading::take);
    }

    public double[] values(Interpolator between) {
        interpolator = between;
        return values.stream().mapToDouble(this::evaluate).toArray();
    }

    private double evaluate(Expr number) {
        return number.evaluate(symbol -> symbol instanceof Foreign own
                ? state[system.layout().block(own.name()).offset()]
                : time);
    }
}
