package org.pdae.analyzers.start;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pdae.api.Numbers;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.model.GenericPoint;
import org.pdae.api.internal.model.Lumps;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Staggering;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/** Refuses a flow whose sides let more in than out, where no pressure on a side could make up for that. */
final class Throughflow {
    /** The data are looked at at so many times after the first. */
    private static final int TIMES = 16;

    /** The share of the flow that may be missed besides the error of the sums. It lets pass data that are typed to four digits. */
    private static final double TOLERATED = 1e-3;

    /** Sums that agree to this share of their terms differ by rounding. */
    private static final double ROUNDING = 1e-9;

    /** The volume of a cell may hold a power of the radius up to this, as in a sphere. */
    private static final int HIGHEST_POWER = 2;

    private final DiscreteSystem system;
    private final Block pressure;
    private final List<Block> velocities;
    private final Lumps.Gauge gauge;

    /** That of the divergence in the pressure's equation, or its sign if it varies. */
    private final double factor;

    private Throughflow(DiscreteSystem system, Lumps.Gauge gauge, Staggering.Pressure own) {
        this.system = system;
        this.gauge = gauge;
        pressure = system.layout().block(own.name());
        velocities =
                own.velocities().keySet().stream().map(system.layout()::block).toList();
        Map.Entry<String, Integer> first =
                own.velocities().entrySet().iterator().next();
        Expr coefficient = system.model()
                .equations()
                .get(pressure.number())
                .residual()
                .partial(Jet.of(first.getKey()).d(Coordinate.ofAxis(first.getValue())));
        factor = coefficient.isConstant()
                ? coefficient.value()
                : Math.signum(
                        coefficient.evaluate(new GenericPoint(system.model().fields(), 0)));
    }

    static void requireBalanced(DiscreteSystem system) {
        Model model = system.model();
        for (Lumps.Gauge gauge :
                model.fields().sides().isEmpty() || model.fields().manufactured()
                        ? List.<Lumps.Gauge>of()
                        : model.lumps().gauges()) {
            model.staggering()
                    .pressure(gauge.field())
                    .map(own -> new Throughflow(system, gauge, own))
                    .ifPresent(flow -> flow.volumes().ifPresent(flow::check));
        }
    }

    /** The weights under which the cells' equations add up to a statement about the data alone; empty if there are none. */
    private Optional<double[]> volumes() {
        double t = system.model().start();
        double[] some = new SplittableRandom(1).doubles(system.layout().size()).toArray();
        system.layout().block(gauge.slack()).fill(some, 0);
        double[] change = rows(t, some, true);
        Vectors.add(-1, rows(t, new double[some.length], true), change);
        Grid grid = pressure.points();
        for (int power = 0; power <= HIGHEST_POWER; power++) {
            for (int a = 0; a < grid.dimensions(); a++) {
                int axis = a;
                int exponent = power;
                double[] volumes = IntStream.range(0, grid.size())
                        .mapToDouble(
                                point -> grid.volume(point) * Math.pow(grid.coordinate(point, axis), exponent) / factor)
                        .toArray();
                if (Math.abs(Vectors.dot(volumes, change))
                        < ROUNDING
                                * IntStream.range(0, volumes.length)
                                        .mapToDouble(k -> Math.abs(volumes[k] * change[k]))
                                        .sum()) {
                    return Optional.of(volumes);
                }
            }
        }
        return Optional.empty();
    }

    private double[] rows(double t, double[] values, boolean withSides) {
        if (withSides) {
            system.completeBoundary(t, values);
        }
        double[] rows = new double[values.length];
        system.residual(t, values, new double[values.length], rows);
        return pressure.in(rows);
    }

    private void check(double[] volumes) {
        Model model = system.model();
        for (int k = 0; k <= TIMES; k++) {
            // No round shares of the run, at which a periodic inflow might vanish.
            double t = k == 0 ? model.start() : GenericPoint.place(model.fields(), k - 1)[0];
            double[] sinks = rows(t, new double[system.layout().size()], false);
            double[] fluxes = rows(t, new double[system.layout().size()], true);
            Vectors.add(-1, sinks, fluxes);
            Vectors.multiply(volumes, fluxes);
            double source = -Vectors.dot(volumes, sinks);
            double in = DoubleStream.of(fluxes).map(flux -> Math.max(0, -flux)).sum();
            double out = DoubleStream.of(fluxes).map(flux -> Math.max(0, flux)).sum();
            double most = Math.max(in + Math.max(0, source), out - Math.min(0, source));
            // The midpoint rule errs by the square of one over the cells across an opening.
            double coarseness = Math.pow(
                    Vectors.largest(fluxes, 0, fluxes.length) / most,
                    2.0 / (pressure.mesh().dimensions() - 1));
            if (Math.abs(in + source - out) > (TOLERATED + coarseness / 2) * most
                    && in + out > ROUNDING * speed(t) * area(volumes)) {
                throw gauge.origin()
                        .refuse(
                                "at " + model.wording().when(t)
                                        + " the inflow does not balance the outflow: the sides let in "
                                        + Numbers.show(in, 4)
                                        + (source == 0 ? "" : ", the sources add " + Numbers.show(source, 4) + ",")
                                        + " and let out " + Numbers.show(out, 4),
                                "Make them equal. Or remove the gauge, and leave an outlet free by a condition on the pressure or the traction, as in "
                                        + pressure.name() + " = 0.");
            }
        }
    }

    /** The largest on the sides, along them too. Against it, a sine that is 0 but for rounding lets nothing through. */
    private double speed(double t) {
        double[] values = new double[system.layout().size()];
        system.completeBoundary(t, values);
        return velocities.stream()
                .mapToDouble(block -> block.largest(values))
                .max()
                .orElseThrow();
    }

    private double area(double[] volumes) {
        return Math.abs(factor * Vectors.total(volumes, volumes.length))
                / pressure.mesh().axis(0).extent().length();
    }
}
