package org.pdae.orchestrator.stepping;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.orchestrator.trajectory.Snapshot;
import org.pdae.orchestrator.trajectory.States;
import org.pdae.orchestrator.trajectory.Trajectory;

/** Finds the first time within a step at which an armed event holds, however briefly. An event is given by its place in the plan. */
final class EventSearch {
    /** The time is narrowed down to 2^-36 of a step. */
    private static final int HALVINGS = 36;

    /** A window that the solution's curve shows and the solution does not is looked for in ever shorter halves, so many times. */
    private static final int ZOOMS = 12;

    /** The share of a step over which a difference gives the rate. */
    private static final double RATE_SHARE = 1e-4;

    private static final int DEGREE = 3;

    private final Trajectory run;
    private final States exact;
    private final double end;
    private final double[] last;
    private final Map<List<Object>, List<Snapshot>> curves = new HashMap<>();

    /**
     * Where a step ends: at its end, or just after an event.
     *
     * @param state that of this time
     * @param armed the events that have been false by then, since they last fired
     * @param isHit whether one of them holds
     * @param rate that of the state, until the next step
     */
    record Finding(double time, double[] state, BitSet armed, boolean isHit, Supplier<double[]> rate) {}

    private EventSearch(Trajectory run, States exact, double end) {
        this.run = run;
        this.exact = exact;
        this.end = end;
        last = run.state();
    }

    /**
     * Searches the step that has led to the run's state, and changes nothing.
     *
     * @param rough states that are cheap, and show where to look
     */
    static Finding in(Trajectory run, double from, double to, States rough, States exact) {
        EventSearch search = new EventSearch(run, exact, to);
        int count = run.plan().events().size();
        double[] armedSince = new double[count];
        double first = Double.POSITIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            double watched = Math.max(from, run.contacts().watchedFrom(k));
            armedSince[k] = switch (run.events().phase(k)) {
                case ARMED -> watched;
                case HOLDING -> watched < to ? search.window(k, false, watched, to, rough) : Double.POSITIVE_INFINITY;
                case HOVERING -> Double.POSITIVE_INFINITY;
            };
            double holding =
                    armedSince[k] < to ? search.window(k, true, armedSince[k], to, rough) : Double.POSITIVE_INFINITY;
            first = holding <= to ? Math.min(first, search.locate(k, armedSince[k], holding)) : first;
        }
        double reached = Math.min(first, to);
        BitSet armed = new BitSet();
        IntStream.range(0, count).filter(k -> armedSince[k] <= reached).forEach(armed::set);
        return new Finding(reached, search.stateAt(reached), armed, first <= to, () -> search.rateAt(from, reached));
    }

    /** That of a parabola through three times, none of which lies before the step. */
    private double[] rateAt(double from, double time) {
        double gap = RATE_SHARE * (end - from);
        double middle = Math.max(from + gap, time);
        double[][] states = new double[3][last.length];
        IntStream.range(0, states.length).forEach(k -> exact.at(middle + (k - 1) * gap, states[k]));
        double offset = (time - middle) / gap;
        double[] rate = new double[last.length];
        Vectors.combine(Vectors.over(new double[] {offset - 0.5, -2 * offset, offset + 0.5}, gap), states, rate);
        return rate;
    }

    private double[] stateAt(double time) {
        if (time == end) {
            return last;
        }
        double[] state = new double[last.length];
        exact.at(time, state);
        return state;
    }

    private boolean holdsAt(int event, double time) {
        return run.meter().holds(event, run.snapshot(time, stateAt(time)));
    }

    /** A time in the first window in which it holds, or fails; infinite if there is none. To fail, one that may occur anywhere must do so at all places. */
    private double window(int event, boolean holds, double from, double to, States rough) {
        boolean atEnd = holdsAt(event, to) == holds;
        boolean bounded = holds || !run.plan().events().get(event).trigger().isAnywhere();
        return (bounded ? window(event, holds, from, to, rough, ZOOMS) : OptionalDouble.empty())
                .orElse(atEnd ? to : Double.POSITIVE_INFINITY);
    }

    private OptionalDouble window(int event, boolean holds, double from, double to, States curve, int zooms) {
        OptionalDouble fraction = run.plan()
                .events()
                .get(event)
                .trigger()
                .first(
                        holds,
                        along(curve, from, to).stream()
                                .map(own -> run.meter().sight(event, own))
                                .toList());
        if (fraction.isEmpty()) {
            return fraction;
        }
        double time = fraction.getAsDouble() == 1 ? to : from + fraction.getAsDouble() * (to - from);
        if (holdsAt(event, time) == holds) {
            return OptionalDouble.of(time);
        }
        double middle = (from + to) / 2;
        curves.clear();
        OptionalDouble first =
                zooms == 0 ? OptionalDouble.empty() : window(event, holds, from, middle, exact, zooms - 1);
        return first.isPresent() || zooms == 0 ? first : window(event, holds, middle, to, exact, zooms - 1);
    }

    /** The solution at even times, which all events share. */
    private List<Snapshot> along(States curve, double from, double to) {
        return curves.computeIfAbsent(
                List.of(curve, from, to),
                key -> IntStream.rangeClosed(0, DEGREE)
                        .mapToObj(k -> {
                            double t = k == DEGREE ? to : from + (to - from) * k / DEGREE;
                            double[] state = new double[last.length];
                            curve.at(t, state);
                            return run.snapshot(t, state);
                        })
                        .toList());
    }

    private double locate(int event, double before, double after) {
        return firstHolding(time -> holdsAt(event, time), before, after);
    }

    /** Narrows down where a condition turns true, between a time at which it fails and one at which it holds. */
    static double firstHolding(DoublePredicate condition, double before, double after) {
        double low = before;
        double high = after;
        for (int halving = 0; halving < HALVINGS; halving++) {
            double middle = (low + high) / 2;
            boolean holds = middle > low && condition.test(middle);
            low = holds ? low : middle;
            high = holds ? middle : high;
        }
        return high;
    }
}
