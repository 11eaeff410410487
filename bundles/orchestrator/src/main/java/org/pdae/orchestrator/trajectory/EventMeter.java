package org.pdae.orchestrator.trajectory;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.cells.Interpolation;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.expression.Expr;
import org.pdae.orchestrator.plan.Event;
import org.pdae.orchestrator.plan.Trigger;

/** Judges the conditions of a run's events, and computes what they set, on one system. An event is given by its place in the plan. */
public final class EventMeter {
    /** A number is in doubt by so many tolerances of the largest that it has been, and by this share of that at least. */
    private static final double DOUBT = 10;

    private static final double LEAST_DOUBT = 1e-10;

    private final Trajectory run;
    private final List<Event> events;
    private final List<QuantityMeter> ofConditions;
    private final List<QuantityMeter> ofValues;
    private final double[][] peaks;
    private final double doubt;

    EventMeter(Trajectory run) {
        this.run = run;
        events = run.plan().events();
        ofConditions = events.stream()
                .map(event -> new QuantityMeter(
                        event.trigger().numbers().stream().map(Expr::of).toList(), run.written()))
                .toList();
        ofValues = events.stream()
                .map(event -> new QuantityMeter(List.copyOf(event.set().values()), run.written()))
                .toList();
        peaks = events.stream()
                .map(event -> new double[event.trigger().numbers().size()])
                .toArray(double[][]::new);
        doubt = Math.max(
                LEAST_DOUBT,
                DOUBT * DoubleStream.of(run.plan().steps().relative()).max().orElse(0));
    }

    public Trigger.Sight sight(int event, Snapshot snapshot) {
        if (peaks[event].length == 0) {
            return new Trigger.Sight(snapshot.frame(), peaks[event]);
        }
        ofConditions.get(event).take(snapshot.time(), snapshot.get());
        return new Trigger.Sight(snapshot.frame(), ofConditions.get(event).values(Interpolation::linear));
    }

    public boolean holds(int event, Snapshot snapshot) {
        Trigger.Sight sight = sight(event, snapshot);
        Arrays.setAll(peaks[event], k -> Math.max(peaks[event][k], Math.abs(sight.numbers()[k])));
        return events.get(event)
                .trigger()
                .holds(sight, () -> snapshot.continuum().map(Extremes::of).orElse(List.of()));
    }

    /** Whether its condition is so near its threshold that the errors of the steps may decide. */
    public boolean isInDoubt(int event, Snapshot snapshot) {
        return events.get(event).trigger().isInDoubt(sight(event, snapshot), Vectors.over(peaks[event], 1 / doubt));
    }

    /** Some values after an event has set its own, all of them from the old ones. */
    public double[] after(int event, double[] values) {
        ofValues.get(event).take(run.time(), values);
        double[] numbers = ofValues.get(event).values(Interpolation::linear);
        double[] changed = values.clone();
        int k = 0;
        for (String name : events.get(event).set().keySet()) {
            if (!Double.isFinite(numbers[k])) {
                throw new ComputationException(
                        "at " + run.places().when(run.time()) + " " + events.get(event) + " sets " + name
                                + " to what is not a finite number",
                        "");
            }
            changed[run.layout().block(name).offset()] = numbers[k++];
        }
        return changed;
    }
}
