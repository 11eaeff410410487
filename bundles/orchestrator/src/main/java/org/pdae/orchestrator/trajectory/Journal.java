package org.pdae.orchestrator.trajectory;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Keeps what lets a run go on after it was killed. Its states are in the solver's coordinates. */
public interface Journal {
    /** Keeps nothing. */
    Journal NONE = new Journal() {};

    default void output(double t, double[] state) {}

    default void stepped(double t, double tau, int steps) {}

    /** Here the run can be saved. */
    default void offer(Supplier<Position> now) {}

    /** If there is a run to resume, repeats its entries to another journal, and returns where it was saved. */
    default Optional<Position> replay(Journal again) {
        return Optional.empty();
    }

    /**
     * A run between two steps.
     *
     * @param spanStart where the equal steps of the current span began
     * @param warnings those about the steps so far, which a resumed run does not see and so has to repeat
     */
    record Position(double t, double spanStart, long steps, long rejected, double[] state, List<String> warnings) {
        /** The same place in the run, with another array for its state and other warnings. */
        public Position with(double[] otherState, List<String> otherWarnings) {
            return new Position(t, spanStart, steps, rejected, otherState, otherWarnings);
        }
    }
}
