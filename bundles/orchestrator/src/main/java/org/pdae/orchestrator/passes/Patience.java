package org.pdae.orchestrator.passes;

import org.pdae.api.ComputationException;
import org.pdae.api.Numbers;

/**
 * The time that all passes of a run may take. No count of steps would bound it: one can cost a thousand times another.
 *
 * @param begin in nanoseconds
 */
record Patience(double seconds, long begin) {
    double left() {
        return seconds - (System.nanoTime() - begin) / 1e9;
    }

    /** The failure of something that does not fit into it. */
    ComputationException exhausted(String what) {
        return new ComputationException(
                what + " within " + Numbers.show(seconds) + " s", "Set patience to more seconds, or ask for less.");
    }
}
