package org.pdae.orchestrator.stepping;

import java.util.Optional;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.discrete.Differentiable;
import org.pdae.orchestrator.trajectory.Trajectory;

/** Takes a run's steps, and gives its default output. */
interface Driver {
    /** Advances to the end of a span, or to the event. The run's time lies at the start of the span or, when resumed, within it. */
    void advance(double from, double stop);

    /** The data are not smooth here. */
    void restart();

    /** Carries the run's tangents, if it has any, over the step that a stepper has just taken from a state. */
    static void differentiate(Trajectory run, Object stepper, double[] start) {
        if (run.tangents().isEmpty()) {
            return;
        }
        if (!(stepper instanceof Differentiable own)) {
            throw new ComputationException(
                    "at " + run.places().when(run.time())
                            + (stepper instanceof KinkedSteps
                                    ? " " + KinkedFallback.NO_SENSITIVITIES
                                    : " " + run.plan().method().name() + " has no sensitivities"),
                    "Compare two runs instead. A fit does that by itself.");
        }
        try {
            run.tangents().follow(own, start);
        } catch (ComputationException failure) {
            throw new ComputationException(
                    "at " + run.places().when(run.time()) + " " + failure.getMessage(), failure.advice());
        }
    }

    /** The run starts, or its data jump, and the next time that counts is given. */
    default void onset(double next) {}

    /** What is to be said of the steps so far, were the run to end now. */
    default Optional<String> reservation() {
        return Optional.empty();
    }

    /** Lets the mesh follow the last step. That waits for the output, since only a step shows whether a new mesh serves. */
    default void adapt() {}
}
