package org.pdae.orchestrator.stepping;

import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.internal.phases.Index;
import org.pdae.api.time.ImplicitStage;
import org.pdae.orchestrator.trajectory.Tangents;
import org.pdae.orchestrator.trajectory.Trajectory;
import org.pdae.orchestrator.trajectory.Twins;

/**
 * Takes the tangents through an instant at which the state or its rate jumps: an event, or a jump of the data. Each twin
 * gets there at its own time and jumps in its own way. What parts the two afterwards, less what they owe to their times,
 * is the new tangent.
 */
final class Saltation {
    /** The steps that show a rate, as a share of the time over which the solution changes. Above index 1 short ones magnify rounding. */
    private static final double[] RATE_STEPS = {1e-7, 1e-5};

    /** As shares of that time: how soon before an event its condition must be false, and how far off a twin's event may be. */
    private static final double JUST_BEFORE = 1e-8;

    private static final double FARTHEST = 1;

    /** Times whose sensitivities differ by more than this share part. */
    private static final double TOGETHER = 1e-3;

    private final Trajectory run;
    private final Tangents tangents;
    private final Index index;
    private final double scale;

    /** By parameter: the derivative of the instant's time, in the parameter's unit. */
    private final double[] shifts;

    /** The scale is the time over which the solution is taken to change. */
    Saltation(Trajectory run, Index index, double scale, double[] shifts) {
        this.run = run;
        this.index = index;
        this.scale = scale;
        this.shifts = shifts;
        tangents = run.tangents();
    }

    /** Takes the twins to some events that are due, given the rate at which the run has got there. At the start there is none, and they are due for all alike. */
    static Saltation atEvents(Trajectory run, Index index, double scale, int[] due, Optional<double[]> rate) {
        double[][] shifts = IntStream.of(due)
                .mapToObj(event -> rate.map(own -> shifts(run, scale, event, own))
                        .orElse(run.tangents().lastShifts()))
                .toArray(double[][]::new);
        if (Stream.of(shifts).anyMatch(own -> !areAlike(own, shifts[0], scale))) {
            throw noDerivative(run, "two events coincide, and a parameter parts them");
        }
        Saltation saltation = new Saltation(run, index, scale, shifts[0]);
        saltation.slide(1, rate::orElseThrow);
        saltation.placeTwins();
        return saltation;
    }

    private static boolean areAlike(double[] shifts, double[] others, double scale) {
        return IntStream.range(0, shifts.length)
                .allMatch(k -> Math.abs(shifts[k] - others[k]) <= TOGETHER * (Math.abs(shifts[k]) + TOGETHER * scale));
    }

    static ComputationException noDerivative(Trajectory run, String cause) {
        return new ComputationException(
                "at " + run.places().when(run.time()) + " " + cause + ", so there are no sensitivities from then on",
                "Change a parameter a little, or end the run before that.");
    }

    /** An event whose condition has jumped into truth has the time of that jump. */
    private static double[] shifts(Trajectory run, double scale, int event, double[] rate) {
        Tangents tangents = run.tangents();
        if (holds(run, event, run.time(), run.state(), rate, -JUST_BEFORE * scale)) {
            return tangents.lastShifts();
        }
        return IntStream.range(0, tangents.twins().size())
                .mapToDouble(k -> tangents.twins()
                        .get(k)
                        .slope(twin -> new double[] {
                            delay(run, twin.run(), event, twin.beside(run.state(), tangents.present()[k]), rate, scale)
                        })[0])
                .toArray();
    }

    private static boolean holds(Trajectory run, int event, double t, double[] state, double[] rate, double delay) {
        return run.meter().holds(event, run.snapshot(t + delay, Vectors.plus(state, delay, rate)));
    }

    /** How much later a twin's condition turns true. */
    private static double delay(
            Trajectory run, Trajectory twin, int event, double[] state, double[] rate, double scale) {
        DoublePredicate holds = delay -> holds(twin, event, run.time(), state, rate, delay);
        double reach = JUST_BEFORE * scale;
        while (holds.test(-reach) || !holds.test(reach)) {
            reach *= 2;
            if (reach > FARTHEST * scale) {
                throw noDerivative(run, run.plan().events().get(event) + " only grazes its threshold");
            }
        }
        return EventSearch.firstHolding(holds, -reach, reach);
    }

    /** The sensitivities of its time. */
    double[] slopes() {
        return tangents.ofTime(shifts);
    }

    boolean moves() {
        return DoubleStream.of(shifts).anyMatch(shift -> shift != 0);
    }

    /** Turns the tangents into those of the state at the instant, wherever that goes, or with the other sign back. */
    void slide(int sign, Supplier<double[]> rate) {
        if (moves()) {
            double[] own = rate.get();
            tangents.reset(IntStream.range(0, shifts.length)
                    .mapToObj(k -> Vectors.plus(tangents.present()[k], sign * shifts[k], own))
                    .toArray(double[][]::new));
        }
    }

    /** Puts each twin at its own instant, for tangents that have slid there. */
    void placeTwins() {
        for (int k = 0; k < shifts.length; k++) {
            for (Twins.Twin twin : tangents.twins().get(k).both()) {
                twin.run().paused(run.time() + twin.offset() * shifts[k]);
                twin.run().reset(twin.beside(run.state(), tangents.present()[k]));
            }
        }
    }

    /** The run and its twins have jumped. If they have stopped too, each stays at its own time. */
    void finish() {
        tangents.jumped(shifts);
        if (!run.isStopped()) {
            slide(-1, this::rate);
        }
    }

    /** The rate with which the run goes on. The first steps only restore its constraints, and the last two are extrapolated back. */
    double[] rate() {
        double tau = Math.scalb(
                1.0,
                Math.getExponent(
                        Math.max(RATE_STEPS[index.index() < 2 ? 0 : 1] * scale, Impulses.shortest(run.time()))));
        ImplicitStage stage = new ImplicitStage(run.dae());
        int settling = Math.max(1, index.index());
        double[][] states = new double[settling + 3][];
        states[0] = run.state();
        for (int k = 1; k < states.length; k++) {
            states[k] = states[k - 1].clone();
            stage.solve(run.time() + k * tau, 1 / tau, states[k - 1], states[k]);
        }
        double[] first = Vectors.plus(states[settling + 1], -1, states[settling]);
        double[] second = Vectors.plus(states[settling + 2], -1, states[settling + 1]);
        return Vectors.over(Vectors.plus(first, settling + 1, Vectors.plus(first, -1, second)), tau);
    }
}
