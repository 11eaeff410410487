package org.pdae.orchestrator.stepping;

import java.util.Optional;

/** Takes a run's steps, and gives its default output. */
interface Driver {
    /** Advances to the end of a span, or to the event. The run's time lies at the start of the span or, when resumed, within it. */
    void advance(double from, double stop);

    /** The data are not smooth here. */
    void restart();

    /** The run starts, or its data jump, and the next time that counts is given. */
    default void onset(double next) {}

    /** What is to be said of the steps so far, were the run to end now. */
    default Optional<String> reservation() {
        return Optional.empty();
    }

    /** Lets the mesh follow the last step. That waits for the output, since only a step shows whether a new mesh serves. */
    default void adapt() {}
}
