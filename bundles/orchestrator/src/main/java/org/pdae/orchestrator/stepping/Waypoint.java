package org.pdae.orchestrator.stepping;

import org.pdae.orchestrator.trajectory.Trajectory;

/** Where the next adaptive step must end at the latest, for the sake of an event. */
final class Waypoint {
    /** Between its ends a step is less accurate. So one with an event more than this share inside is taken again, to just past that. */
    private static final double INSIDE = 0.01;

    private double time = Double.POSITIVE_INFINITY;
    private boolean retaking;

    /** The end of the next step from a time, short of a stop. */
    double before(double from, double stop) {
        return time - from > Trajectory.shortestStep(from) ? Math.min(stop, time) : stop;
    }

    /** Whether a step is to be taken again, up to the event within it. No step is taken a third time. */
    boolean retakes(double from, double event, double reached) {
        double share = (event - from) / (reached - from);
        double aim = event + INSIDE / 2 * (event - from);
        retaking = !retaking && share > INSIDE && share < 1 - INSIDE && aim - event > Trajectory.shortestStep(aim);
        time = retaking ? aim : time;
        return retaking;
    }

    /** The run has got to a time. After an event the next may come as soon, and a step must be able to tell the two apart. */
    void passed(double reached, double expectedInterval) {
        time = reached + Math.max(expectedInterval, 2 * Trajectory.shortestStep(reached));
    }
}
