package org.pdae.orchestrator.trajectory;

import org.pdae.api.result.Observer;

/** Follows a run on any layout, as an {@link Observer} does on one box. */
public interface Watcher {
    /** Sees the solution at an output time. */
    void output(Snapshot snapshot);

    /** Sees that some equal steps have been taken, up to time t. */
    default void stepped(double t, double tau, int steps) {}

    /** Sees that the run has moved to another mesh. */
    default void remeshed() {}

    /** Returns how many more steps may be taken at once, before it wants to hear of them. */
    default long patience() {
        return Long.MAX_VALUE;
    }

    /** Sees the solution where the run has finished or stopped at an event. */
    default void end(Snapshot last) {}

    /** Hears a warning as it arises. */
    default void warning(String text) {}
}
