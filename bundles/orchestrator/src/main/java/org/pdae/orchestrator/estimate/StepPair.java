package org.pdae.orchestrator.estimate;

import java.util.Arrays;
import java.util.Optional;
import org.pdae.api.space.Grid;

/**
 * Two runs on one grid, whose difference shows the error of the steps.
 *
 * @param same that which steps as the run does
 * @param factor the error of that one over the difference
 * @param lastOutput the last at which both are known
 * @param later the pair for the outputs after that
 */
record StepPair(Recording same, Recording better, double factor, int lastOutput, Optional<StepPair> later) {
    StepPair(Recording same, Recording better, double factor) {
        this(same, better, factor, Integer.MAX_VALUE, Optional.empty());
    }

    /** The pair that serves an output. */
    StepPair at(int output) {
        return output <= lastOutput ? this : later.orElseThrow().at(output);
    }

    Grid grid() {
        return same.grid();
    }

    /** At the nodes of its grid. */
    double[] errors(int output, int unknown) {
        double[] errors = Richardson.minus(same.values(output, unknown), better.values(output, unknown));
        Arrays.setAll(errors, node -> factor * errors[node]);
        return errors;
    }
}
