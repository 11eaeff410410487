package org.pdae.orchestrator.trajectory;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pdae.api.ComputationException;
import org.pdae.api.Numbers;
import org.pdae.api.Setting;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.narrows.Narrows;
import org.pdae.api.internal.narrows.Sighting;
import org.pdae.api.internal.numerics.Vectors;

/** Finds the time, the place and the unknown behind a failure. */
public final class Diagnosis {
    /** Besides the stages, a step is searched at so many even times for data that are not finite. */
    private static final int TIMES_TRIED = 16;

    /** No model means such a value, and its square is about to overflow. */
    private static final double RUNAWAY = 1e100;

    private static final String SMOOTHING =
            "Give the switch a width w: write (1 + tanh((b - a)/w))/2 for a < b, and tanh(a/w) for sign(a).";

    private Diagnosis() {}

    /** Explains the failure of a step from the run's last good state. An earlier state shows what was changing. */
    public static ComputationException ofStep(
            Trajectory run, double tau, double[] earlier, ComputationException failure) {
        double[] values = run.values();
        boolean overflowing = Vectors.largest(values, 0, values.length) > RUNAWAY;
        Optional<ComputationException> undefined = overflowing ? Optional.empty() : undefinedRow(run, tau, values);
        if (undefined.isPresent()) {
            return undefined.get();
        }
        double[] before = run.dae().decode(run.time(), earlier);
        Optional<ComputationException> meeting = run.ends().meeting(run.time(), before, values);
        if (meeting.isPresent()) {
            return meeting.get();
        }
        String advice = nearSwitch(run, tau, before, values)
                .map(flip -> "The likely cause is the switch in " + run.places().term(flip.term(), flip.row()) + ". "
                        + (run.plan().steps().isFixed() ? "Give a tolerance, so that it is located. " : "") + SMOOTHING)
                .orElse(
                        overflowing
                                ? "The solution grows without bound. Check the signs in the equations."
                                : failure.advice()
                                        + (run.model().wording().helpers().isEmpty()
                                                        || run.dae().system() instanceof AdaptiveSystem
                                                ? ""
                                                : " With a third or fourth derivative, so may one that the grid does not resolve: raise space.points, or give an accuracy."));
        return new ComputationException(
                "at " + run.places().when(run.time()) + ", after steps of " + Numbers.show(tau, 3) + ": "
                        + failure.getMessage() + "; what changes fastest is "
                        + run.places().value(values, fastest(before, values, run)),
                advice);
    }

    private static Optional<ComputationException> undefinedRow(Trajectory run, double tau, double[] values) {
        double[] zero = new double[values.length];
        double[] residual = new double[values.length];
        DoubleStream fractions = DoubleStream.concat(
                IntStream.rangeClosed(0, TIMES_TRIED).mapToDouble(k -> (double) k / TIMES_TRIED),
                run.plan().method().rungeKutta().stream()
                        .flatMapToDouble(
                                method -> Arrays.stream(method.tableau().c())));
        for (double fraction : fractions.sorted().toArray()) {
            double t = run.time() + fraction * tau;
            run.dae().system().residual(t, values, zero, residual);
            if (!Vectors.isFinite(residual)) {
                int row = firstNotFinite(residual);
                Setting tables = run.plan().settings().get("tables");
                return Optional.of(new ComputationException(
                        "at " + run.places().when(t) + run.places().where(", ", row) + ": "
                                + run.places().equation(row) + " is not a finite number",
                        "Look for a division by zero, an overflow, or a root or logarithm of a negative number"
                                + (tables.isPresent()
                                        ? ", or an argument outside the range of the table "
                                                + String.join(
                                                        " or ", tables.entries().keySet())
                                        : "")
                                + "."));
            }
        }
        return Optional.empty();
    }

    /** A switch that flips if the solution goes on as it has. */
    private static Optional<Sighting> nearSwitch(Trajectory run, double tau, double[] before, double[] values) {
        double[] after = new double[values.length];
        Arrays.setAll(after, k -> values[k] + 2 * (values[k] - before[k]));
        Narrows narrows = run.written().narrows();
        return !narrows.switches()
                ? Optional.empty()
                : narrows.along(
                                run.time() - tau,
                                run.time() + 2 * tau,
                                () -> new double[][] {before, after},
                                Narrows.FEWEST_SAMPLES)
                        .filter(sighting -> sighting.flip() < 1);
    }

    /** The place of the largest change, for the size of its unknown. */
    private static int fastest(double[] before, double[] values, Trajectory run) {
        Layout layout = run.layout();
        Set<String> helpers = run.model().wording().helpers().keySet();
        double[] sizes = layout.spread(layout.byBlock(block -> Math.max(block.largest(values), block.largest(before))));
        return IntStream.range(0, values.length)
                .filter(k -> sizes[k] > 0 && !helpers.contains(layout.blockAt(k).name()))
                .boxed()
                .max(Comparator.<Integer>comparingDouble(k -> Math.abs(values[k] - before[k]) / sizes[k])
                        .thenComparingDouble(k -> Math.abs(values[k])))
                .orElse(0);
    }

    /** Blames a switch, for what it does. */
    public static ComputationException ofSwitch(Trajectory run, Sighting flip, String deed) {
        return new ComputationException(
                "at " + run.places().when(run.time()) + ": the switch in "
                        + run.places().term(flip.term(), flip.row()) + " " + deed,
                "Each side pushes the solution to the other. " + SMOOTHING);
    }

    static ComputationException notFinite(Places places, double t, double[] values) {
        return new ComputationException(
                "at " + places.when(t) + ": " + places.value(values, firstNotFinite(values))
                        + ", which is not a finite number",
                "Check the data there for a division by zero, or a root or logarithm of a negative number.");
    }

    private static int firstNotFinite(double[] values) {
        return IntStream.range(0, values.length)
                .filter(k -> !Double.isFinite(values[k]))
                .findFirst()
                .orElseThrow();
    }
}
