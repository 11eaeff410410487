package org.pdae.orchestrator.steady;

import java.util.Optional;
import org.pdae.api.system.Factorization;

/**
 * A state in which nothing changes.
 *
 * @param state in the solver's coordinates
 * @param steps those in pseudo-time
 * @param factors those of K there; empty if it is one of a family, as in a closed system
 */
public record SteadyState(double[] state, Route route, int steps, Optional<Factorization> factors) {
    /** How it was found. */
    public enum Route {
        NEWTON("Newton's method"),
        PSEUDO_TIME("pseudo-time"),
        CONTINUATION("continuation"),
        /** Where it depends on the way. */
        TIME("steps in time"),
        /** Where it does, and the initial values do not settle. */
        ANY("Newton's method");

        private final String words;

        Route(String words) {
            this.words = words;
        }

        @Override
        public String toString() {
            return words;
        }
    }

    /** Such as "Newton's method". */
    public String origin() {
        return route + (factors.isPresent() || route == Route.ANY ? "" : ", keeping what the initial values conserve");
    }
}
