package org.pdae.api.result;

import org.osgi.annotation.versioning.ConsumerType;

/** Follows one run. A frame must be read during the call that brings it. */
@ConsumerType
public interface Observer {
    /** Sees the solution at an output time. */
    default void output(Frame frame) {}

    /** Sees that some equal steps have been taken, up to time t. */
    default void stepped(double t, double tau, int steps) {}

    /** Sees the solution where the run has finished or stopped at an event. It is not called after a failure. */
    default void end(Frame last) {}
}
