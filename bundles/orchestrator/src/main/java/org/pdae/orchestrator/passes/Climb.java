package org.pdae.orchestrator.passes;

import java.util.Optional;
import org.pdae.api.ComputationException;

/**
 * Where a series of ever tighter passes has ended.
 *
 * @param obstacle why it has not reached the request; empty if it has
 */
record Climb(Optional<Judged> best, Optional<ComputationException> obstacle) {
    static Climb met(Judged best) {
        return new Climb(Optional.of(best), Optional.empty());
    }

    static Climb stopped(Optional<Judged> best, String cause, String advice) {
        return new Climb(best, Optional.of(new ComputationException(cause, advice)));
    }

    double error() {
        return best.map(Judged::error).orElse(Double.POSITIVE_INFINITY);
    }
}
