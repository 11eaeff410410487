package org.pdae.orchestrator.guards;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pdae.api.ComputationException;
import org.pdae.api.Numbers;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.narrows.Sighting;
import org.pdae.orchestrator.trajectory.Diagnosis;
import org.pdae.orchestrator.trajectory.Trajectory;

/** Tells a run that will never end from one that is long, or that is passing through a difficult stretch. */
public final class Headway {
    /** A pace that has risen so many times is a recovery, and the count starts afresh. */
    private static final double RECOVERY = 10;

    /** A crawling run gets this many times less patience, since rejections seldom pass by themselves. */
    private static final int LESS_IF_CRAWLING = 4;

    /** The pace is measured over so many attempts at a step. */
    private static final int WINDOW = 500;

    /** A run is hopeless if it would need more steps than this; or, where a switch chatters, more than the second. */
    private static final double MOST_STEPS = 1e8;

    private static final double MOST_CHATTERING = 1e5;

    /** Or more than this while it crawls, with this share of its attempts rejected. */
    private static final double MOST_CRAWLING = 5e6;

    private static final double CRAWLING = 0.2;

    /** It gets about so many values times attempts to recover, which is a second or two, within bounds on the windows. */
    private static final double PATIENCE = 2e6;

    private static final int LEAST_WINDOWS = 3;
    private static final int MOST_WINDOWS = 40;

    /** A state has got somewhere if an unknown is further from where it was than ever before, by this share of its size. */
    private static final double SOMEWHERE = 1e-2;

    /** However the state moves, so many hopeless windows end the run. */
    private static final int LAST_WINDOW = 400;

    private final Trajectory run;
    private final Chatter chatter;
    private final int patience;
    private long windowAttempts;
    private long windowRejected;
    private double windowTime;
    private double[] windowState = {};

    /** Since the run has looked hopeless: its pace and state then, and how far each unknown has got. */
    private double firstPace;

    private double[] firstState = {};
    private Layout firstLayout = Layout.EMPTY;
    private double[] furthest = {};
    private int hopelessWindows;
    private int idleWindows;

    public Headway(Trajectory run, Chatter chatter) {
        this.chatter = chatter;
        this.run = run;
        patience = (int) Math.max(LEAST_WINDOWS, Math.min(MOST_WINDOWS, PATIENCE / WINDOW / run.state().length));
        windowAttempts = run.steps() + run.rejected();
        windowRejected = run.rejected();
        windowTime = run.time();
    }

    /** Called after each step. Throws if the run is getting nowhere. */
    public void check() {
        long attempts = run.steps() + run.rejected() - windowAttempts;
        if (attempts < WINDOW) {
            return;
        }
        double pace = (run.time() - windowTime) / attempts;
        double needed = (run.model().end() - run.time()) / pace;
        Optional<Sighting> chattering = needed > MOST_CHATTERING ? chatter.find() : Optional.empty();
        boolean crawls = run.rejected() - windowRejected > CRAWLING * attempts;
        boolean hopeless = needed > (crawls ? MOST_CRAWLING : MOST_STEPS) || chattering.isPresent();
        if (!hopeless || hopelessWindows == 0 || pace > RECOVERY * firstPace) {
            hopelessWindows = hopeless ? 1 : 0;
            idleWindows = 0;
            firstPace = pace;
            firstState = run.state().clone();
            firstLayout = run.layout();
            furthest = new double[run.model().unknowns().size()];
        } else {
            idleWindows = chattering.isEmpty() && getsSomewhere() ? 0 : idleWindows + 1;
            if (idleWindows >= (crawls ? Math.max(LEAST_WINDOWS, patience / LESS_IF_CRAWLING) : patience)
                    || ++hopelessWindows >= LAST_WINDOW) {
                throw failure(pace, needed, chattering);
            }
        }
        windowAttempts += attempts;
        windowRejected = run.rejected();
        windowTime = run.time();
        windowState = run.state().clone();
    }

    private boolean getsSomewhere() {
        if (!run.layout().equals(firstLayout)) { // Its mesh has had to follow something.
            return true;
        }
        double[] change = new double[firstState.length];
        Arrays.setAll(change, k -> run.state()[k] - firstState[k]);
        double[] distances = run.dae().norms(change);
        double[] now = run.dae().norms(run.state());
        double[] then = run.dae().norms(firstState);
        boolean further = IntStream.range(0, now.length)
                .anyMatch(j -> distances[j] > furthest[j] + SOMEWHERE * Math.max(now[j], then[j]));
        if (further) {
            Arrays.setAll(furthest, j -> Math.max(furthest[j], distances[j]));
        }
        return further;
    }

    private ComputationException failure(double pace, double needed, Optional<Sighting> chattering) {
        String outlook = "the run makes no headway, and would need " + Numbers.show(needed, 1) + " more steps";
        return chattering.isPresent()
                ? Diagnosis.ofSwitch(run, chattering.get(), "flips back and forth, so " + outlook)
                : Diagnosis.ofStep(
                        run,
                        pace,
                        windowState.length == run.state().length ? windowState : run.state(),
                        new ComputationException(
                                outlook,
                                "Something oscillates far faster than the run is long, or is singular there."
                                        + " Shorten the time, loosen the tolerance, or give a fixed step."));
    }
}
