package org.pdae.orchestrator.trajectory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.ComputationException;
import org.pdae.api.Numbers;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.orchestrator.plan.Event;
import org.pdae.orchestrator.plan.Plan;

/** What the events of a run have done, and what each is waiting for. It ends a run whose events pile up. */
public final class EventLog {
    /** They are all held for the summary. */
    private static final int MOST_FIRINGS = 100_000;

    /** An event heads for a limit if so many of its intervals have shrunk in a row, to a share of the first of that row. */
    private static final int SHRINKING = 3;

    private static final double SHRUNK = 1e-5;

    /** Events chatter if so many fire within a share of the run, or so many more than there are events. */
    private static final int CHATTERING = 50;

    private static final double INSTANT = 1e-9;

    /** What an event waits for. */
    public enum Phase {
        /** For its condition to turn true. */
        ARMED,
        /** For it to turn false. */
        HOLDING,
        /** For it to leave the threshold, at which noise alone would decide. */
        HOVERING
    }

    private final Plan plan;
    private final Phase[] phases;
    private final List<Firing> firings = new ArrayList<>();
    private final Rhythm[] rhythms;

    /** The intervals between the firings of one event. */
    private static final class Rhythm {
        private double last = Double.NaN;
        private double interval = Double.NaN;
        private double firstOfRow;
        private int row;

        void beat(double t) {
            double next = t - last;
            row = next < interval ? row + 1 : 0;
            firstOfRow = row == 0 ? next : firstOfRow;
            interval = next;
            last = t;
        }

        boolean converges() {
            return row >= SHRINKING && interval < SHRUNK * firstOfRow;
        }
    }

    EventLog(Plan plan) {
        this.plan = plan;
        phases = new Phase[plan.events().size()];
        Arrays.fill(phases, Phase.ARMED);
        rhythms = Stream.generate(Rhythm::new).limit(phases.length).toArray(Rhythm[]::new);
    }

    /** An event is given by its place in the plan. */
    public Phase phase(int event) {
        return phases[event];
    }

    public void enter(int event, Phase phase) {
        phases[event] = phase;
    }

    /** Whether its last intervals have shrunk. */
    public boolean isQuickening(int event) {
        return rhythms[event].row >= SHRINKING;
    }

    List<Firing> firings() {
        return List.copyOf(firings);
    }

    /** The time between the last two firings; infinite if there is none. */
    public double lastInterval() {
        int last = firings.size() - 1;
        return IntStream.iterate(last - 1, k -> k >= 0, k -> k - 1)
                .mapToDouble(k -> firings.get(last).t() - firings.get(k).t())
                .filter(interval -> interval > 0)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
    }

    void add(Firing firing) {
        firings.add(firing);
        Rhythm rhythm = rhythms[firing.event()];
        rhythm.beat(firing.t());
        String now = "at " + plan.wording().when(firing.t()) + " the events pile up: ";
        Event event = plan.events().get(firing.event());
        if (rhythm.converges()) {
            throw new ComputationException(
                    now + event + " fires ever faster, last after " + Numbers.show(rhythm.interval, 2)
                            + ", so that infinitely many would come in a finite time",
                    "Stop the run before that, or let an event bring the motion to rest.");
        }
        List<Firing> recent = firings.subList(Math.max(0, firings.size() - CHATTERING - phases.length), firings.size());
        if (recent.size() == CHATTERING + phases.length
                && firing.t() - recent.get(0).t() <= INSTANT * plan.model().span()) {
            throw new ComputationException(
                    now + names(recent) + " fired " + recent.size() + " times in next to no time",
                    "What is set makes a condition true again at once. Part the thresholds, as a thermostat does.");
        }
        if (firings.size() > MOST_FIRINGS) {
            throw new ComputationException(
                    now + "they pass the limit of " + MOST_FIRINGS + " firings, and the last are of " + names(recent),
                    "Part the thresholds further, or shorten the time.");
        }
    }

    private String names(List<Firing> some) {
        return some.stream()
                .mapToInt(Firing::event)
                .distinct()
                .sorted()
                .mapToObj(number -> plan.events().get(number).toString())
                .collect(Collectors.joining(" and "));
    }

    /** A state as a checkpoint keeps it: followed by the phases of the listed events. */
    double[] packed(double[] state) {
        return listed() == 0
                ? state
                : Vectors.joined(
                        state,
                        Stream.of(phases)
                                .limit(listed())
                                .mapToDouble(Phase::ordinal)
                                .toArray());
    }

    /** The reverse, which restores the phases. */
    double[] unpacked(double[] entry) {
        int end = entry.length - listed();
        for (int k = end; k < entry.length; k++) {
            phases[k - end] = Phase.values()[(int) entry[k]];
        }
        return Arrays.copyOf(entry, end);
    }

    private int listed() {
        return (int) plan.events().stream()
                .filter(event -> event.number() != Event.UNLISTED)
                .count();
    }
}
