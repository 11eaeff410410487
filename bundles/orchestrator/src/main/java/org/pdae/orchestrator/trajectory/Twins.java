package org.pdae.orchestrator.trajectory;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pdae.api.internal.cells.Cubic;
import org.pdae.api.internal.cells.Interpolation;
import org.pdae.api.internal.cells.Parts;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.space.Grid;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.plan.Quantity;

/** The two runs beside one, in which a parameter is a little lower and a little higher. They take no steps: they are put where they are needed. */
public record Twins(Twin below, Twin above, double unit) {
    /** One of them. */
    public static final class Twin {
        private final Trajectory run;
        private final double offset;
        private final Parts parts;
        private final Function<AdaptiveSystem, double[]> starts;
        private @Nullable QuantityMeter meter;

        /**
         * @param offset that of its parameter, in units
         * @param starts its initial values on any mesh
         */
        public Twin(Trajectory run, double offset, Function<AdaptiveSystem, double[]> starts) {
            this.run = run;
            this.offset = offset;
            this.starts = starts;
            parts = run.plan().parts();
        }

        public Trajectory run() {
            return run;
        }

        public double offset() {
            return offset;
        }

        /** Its state, given that of the run and the tangent. */
        public double[] beside(double[] state, double[] tangent) {
            return Vectors.plus(state, offset, tangent);
        }

        /** Follows the run to another mesh, where it starts anew or has no state. */
        void moveTo(AdaptiveSystem other, boolean anew) {
            AdaptiveSystem own = other.beside(run.plan().model()).on(run::confined);
            run.moveTo(own, anew ? starts.apply(own) : new double[own.layout().size()]);
            meter = null;
        }

        /** The quantities, and then each unknown at each probe. Linear interpolation would have a kink where a node passes the place. */
        private double[] readings(double t, double[] state) {
            Plan plan = run.plan();
            Snapshot snapshot = run.snapshot(t, state);
            meter = meter == null
                    ? new QuantityMeter(Quantity.values(plan.output().quantities()), run.written())
                    : meter;
            meter.take(t, snapshot.get());

            return Vectors.joined(
                    meter.values(Cubic::at),
                    plan.output().probes().stream()
                            .flatMapToDouble(probe -> parts.unknowns().stream()
                                    .mapToDouble(unknown -> parts.point(unknown, probe)
                                            .map(point -> at(snapshot, unknown, point))
                                            .orElse(Double.NaN)))
                            .toArray());
        }

        private double at(Snapshot snapshot, String unknown, double[] point) {
            Grid grid = snapshot.shown().part(unknown).grid();
            return snapshot.continuum()
                    .map(own -> own.at(run.layout().block(unknown).number(), point))
                    .orElseGet(() -> Interpolation.isInside(grid, point)
                            ? Cubic.at(grid, snapshot.values(unknown), point, 0)
                            : Double.NaN);
        }
    }

    public List<Twin> both() {
        return List.of(below, above);
    }

    /** The derivative of some numbers that each of them has, by the parameter in its unit. */
    public double[] slope(Function<Twin, double[]> numbers) {
        return Vectors.over(Vectors.plus(numbers.apply(above), -1, numbers.apply(below)), above.offset - below.offset);
    }

    /** The sensitivities of the quantities and the probes, at a time that has some derivative itself. */
    double[] ofReadings(double t, double shift, double[] state, double[] tangent) {
        return Vectors.over(slope(twin -> twin.readings(t + twin.offset * shift, twin.beside(state, tangent))), unit);
    }
}
