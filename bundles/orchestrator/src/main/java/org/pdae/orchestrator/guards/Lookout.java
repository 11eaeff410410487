package org.pdae.orchestrator.guards;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.accuracy.Scales;
import org.pdae.api.internal.gauge.Response;
import org.pdae.api.internal.narrows.Narrows;
import org.pdae.api.internal.narrows.Sighting;
import org.pdae.api.time.Method;
import org.pdae.api.time.Tolerances;
import org.pdae.orchestrator.trajectory.States;
import org.pdae.orchestrator.trajectory.Trajectory;

/**
 * Keeps adaptive steps from passing over what their stages cannot see. It looks back along each step, and has it taken
 * again if something that matters was missed. It looks ahead for switches, and steers the steps up to them.
 */
public final class Lookout {
    /** A polynomial through more samples than this swings too much to judge by. */
    private static final int MOST_SAMPLES = 10;

    /** A step that is taken again is at most this share of the last. */
    private static final double RETRY = 0.5;

    /** A switch within so many of the shortest steps cannot be approached any further. */
    private static final int WITHIN_ROUNDING = 4;

    /** So many of the first margin make up the free step times the tolerance. */
    private static final double FIRST_MARGINS = 10;

    /** A step is aimed this share of the way to a switch, since its stages must not reach the other side. */
    private static final double AIM = 0.98;

    /** The same where the switch lies further ahead than the last step was long, and its time is less sure. */
    private static final double FAR_AIM = 0.9;

    /** It looks so many free steps ahead. */
    private static final double HORIZON = 4;

    /** A parabola is carried on for at most so many times its own length, and a line beyond. */
    private static final double PARABOLA_REACH = 8;

    /** In tolerances. What a step misses is a true error, whereas the estimate that it is held to is mostly too high. */
    private static final double MAY_MISS = 0.1;

    /** A switch that would cost fewer tolerances than this is cheaper left to the error control. */
    private static final double WORTH_LOCATING = 100;

    /** In tolerances. The errors of margins all lean one way, and add up. */
    private static final double MARGIN_ERROR = 1e-3;

    private static final int MARGIN_CUTS = 3;

    /** In free steps. A smaller margin would not move the state beyond its rounding. */
    private static final double LEAST_MARGIN = 1e-12;

    private final Trajectory run;
    private final Narrows narrows;
    private final Tolerances tolerances;
    private final Scales scales;
    private final int samples;
    private final double precision;

    /** The last step: its start and end, and the states there. Those in the middle and at the end are fetched when first needed. */
    private double from;

    private double to;
    private double[] earlier;
    private double[] start;
    private final double[] end;
    private double[] middle = {};
    private States within = (t, out) -> {};
    private @Nullable Response response;

    /** The length of the steps where nothing stands in their way. */
    private double freeStep;

    private boolean approaching;
    private double lastCrossing;

    /**
     * What lies ahead.
     *
     * @param time where the next step must end at the latest; or else the time just past the switch
     * @param isCrossing whether the switch is so near that the last step can be carried on across it
     */
    public record Ahead(double time, boolean isCrossing) {}

    public Lookout(Trajectory run, Tolerances tolerances, Scales scales) {
        this.run = run;
        this.tolerances = tolerances;
        narrows = run.dae().system().narrows();
        this.scales = scales;
        samples = samples(run.plan().method());
        precision = Arrays.stream(tolerances.relative()).min().orElse(1);
        earlier = run.state().clone();
        start = run.state().clone();
        end = run.state().clone();
        lastCrossing = run.time();
    }

    /** One that goes on where this one is, after the run has moved to another mesh. */
    public Lookout movedBy(UnaryOperator<double[]> transfer) {
        Lookout moved = new Lookout(run, tolerances, scales);
        moved.freeStep = freeStep;
        moved.approaching = approaching;
        moved.lastCrossing = lastCrossing;
        if (narrows.switches() && run.dae().showsRows() && to == run.time() && middle.length > 0) {
            moved.from = from;
            moved.to = to;
            moved.start = transfer.apply(start);
            moved.middle = transfer.apply(middle);
        }
        return moved;
    }

    /** What a polynomial of the method's order follows is left to the method. */
    static int samples(Method method) {
        return Math.max(Narrows.FEWEST_SAMPLES, Math.min(MOST_SAMPLES, method.order(0) + 1));
    }

    /** Notes the state from which a step is about to start. */
    public void depart() {
        from = run.time();
        to = run.time();
        double[] spare = earlier;
        earlier = start;
        start = spare;
        System.arraycopy(run.state(), 0, start, 0, start.length);
        if (narrows.followSolution()) {
            scales.reached(run.dae().norms(start));
        }
    }

    /** The state from which the last step started. */
    public double[] start() {
        return start;
    }

    /** That from which the one before started. */
    public double[] earlier() {
        return earlier;
    }

    /** Examines the step that has led to the run's state. If it has missed something, returns where it should end instead. */
    public OptionalDouble review(double reached, boolean aimed, States states) {
        to = reached;
        within = states;
        middle = new double[0];
        response = null;
        Optional<Sighting> seen = narrows.along(from, to, () -> course().curve(run.dae(), from, to, 2), samples);
        double excess = seen.map(sighting -> excess(sighting, to - from)).orElse(0.0);
        if (excess > MAY_MISS) {
            Sighting sighting = seen.orElseThrow();
            approaching = sighting.flip() < 1;
            double share = approaching
                    ? Math.max(AIM * sighting.flip(), Math.min(RETRY, MAY_MISS / excess))
                    : Math.min(RETRY, sighting.onset());
            freeStep = Math.max(freeStep, to - from);
            // Else an unknown that rises from 0 would shrink with the step, and with what the step misses.
            scales.foresee(run.dae().norms(end));
            if (share * (to - from) > Trajectory.shortestStep(to)) {
                return OptionalDouble.of(from + share * (to - from));
            }
        }
        freeStep = aimed ? Math.max(freeStep, to - from) : to - from;
        return OptionalDouble.empty();
    }

    /** The last step as a parabola. */
    public States course() {
        if (middle.length == 0) {
            System.arraycopy(run.state(), 0, end, 0, end.length);
            middle = new double[end.length];
            within.at(from + (to - from) / 2, middle);
        }
        return States.through(from, to, start, middle, end);
    }

    /** Looks for the next switch on the way to a stop, by carrying the last step on. */
    public Ahead ahead(double stop) {
        double horizon = Math.min(stop, run.time() + HORIZON * freeStep);
        double length = to - from;
        if (!narrows.switches() || length <= 0 || horizon <= run.time()) {
            return new Ahead(stop, false);
        }
        double near = Math.min(horizon, run.time() + PARABOLA_REACH * length);
        OptionalDouble flip = flip(course(), near);
        flip = flip.isPresent() || near == horizon ? flip : flip(States.through(from, to, start, end), horizon);
        approaching = flip.isPresent();
        double time = Math.max(flip.orElse(stop), run.time() + Trajectory.shortestStep(run.time()));
        if (!approaching || time >= stop) {
            return new Ahead(stop, false);
        }
        // Carried on for the root of the tolerance, a parabola errs by less than the tolerance.
        boolean isNear = time - run.time() <= Math.min(length / 2, Math.sqrt(precision) * freeStep) && run.time() == to;
        if (isNear || time - run.time() <= WITHIN_ROUNDING * Trajectory.shortestStep(run.time())) {
            return new Ahead(Math.min(time + margin(time), (time + stop) / 2), true);
        }
        return new Ahead(run.time() + (time - run.time() > length ? FAR_AIM : AIM) * (time - run.time()), false);
    }

    /**
     * A switch is crossed by a margin, so that rounding and its twins at other nodes are passed too. The old equations
     * hold for that long, so the margin is cut until that makes no difference.
     */
    private double margin(double time) {
        double margin = precision * freeStep / FIRST_MARGINS;
        for (int cut = 0; cut < MARGIN_CUTS; cut++) {
            double low = time - margin;
            double high = time + margin;
            double excess = narrows.along(low, high, () -> course().curve(run.dae(), low, high, 1), samples)
                    .map(sighting -> excess(sighting, high - low))
                    .orElse(0.0);
            if (excess <= 2 * MARGIN_ERROR) {
                break;
            }
            margin *= MARGIN_ERROR / excess;
        }
        return Math.max(margin, LEAST_MARGIN * freeStep);
    }

    private OptionalDouble flip(States carried, double horizon) {
        double tau = horizon - run.time();
        Optional<Sighting> seen = narrows.along(
                        run.time(), horizon, () -> carried.curve(run.dae(), run.time(), horizon, 2), samples)
                .filter(sighting -> sighting.flip() < 1)
                .filter(sighting -> approaching || excess(sighting, tau) > WORTH_LOCATING);
        return seen.stream()
                .mapToDouble(sighting -> run.time() + sighting.flip() * tau)
                .findFirst();
    }

    /** Notes that the run has crossed a switch. */
    public void crossed() {
        approaching = false;
        // Where switches come thick and fast, the horizon closes in until they are no longer worth locating.
        freeStep = Math.min(freeStep, Math.max(run.time() - lastCrossing, freeStep / 2));
        lastCrossing = run.time();
    }

    /** Forgets the last step: the data have jumped. */
    public void restart() {
        to = from;
        approaching = false;
    }

    /** By how many tolerances what a step of some length misses would move the solution. */
    private double excess(Sighting sighting, double tau) {
        double[] sizes = run.dae().norms(end);
        scales.reached(run.dae().norms(start));
        double[] change = new double[end.length];
        Arrays.setAll(change, k -> end[k] - start[k]);
        try {
            Response by = response != null ? response : factored(Math.max(tau, to - from), change);
            response = by;
            double[] moved = by.to(run.dae().encodeRows(sighting.missed()));
            // A defect that lasts longer than the step that was factored moves the solution that much more.
            double longer = tau * by.real();
            double[] noise = excess(moved, sizes, new double[moved.length]) * longer > MAY_MISS
                    ? by.noise(to, to - from, end, change, 0)
                    : new double[moved.length];
            return longer * excess(moved, sizes, noise);
        } catch (ComputationException singular) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private Response factored(double tau, double[] change) {
        double[] rate = Arrays.stream(change).map(step -> step / (to - from)).toArray();
        return Response.ofStep(run.dae(), to, tau, end, rate);
    }

    private double excess(double[] moved, double[] sizes, double[] noise) {
        return IntStream.range(0, moved.length)
                .filter(j -> tolerances.index()[j] == 1)
                .mapToDouble(j -> moved[j] / Math.max(noise[j], scales.wanted(j, sizes[j])))
                .max()
                .orElse(0);
    }
}
