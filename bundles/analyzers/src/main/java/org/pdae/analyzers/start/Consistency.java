package org.pdae.analyzers.start;

import java.util.List;
import java.util.Optional;

/** How the initial values came about, if there are any. */
public sealed interface Consistency {
    /** They are those of a manufactured solution. */
    record Exact(double[] values) implements Consistency {}

    /** Some unknowns were left out and derived, and others were given and had to be moved. */
    record Completed(double[] values, List<String> derived, List<String> moved) implements Consistency {}

    /** They are only where the search for a steady state begins. */
    record Guessed(double[] values) implements Consistency {}

    /** They cannot be completed. */
    record Impossible() implements Consistency {}

    /** The problem is singular, so none were sought. */
    record Unchecked() implements Consistency {}

    /** The values to start from. */
    default Optional<double[]> start() {
        if (this instanceof Exact exact) {
            return Optional.of(exact.values());
        }
        if (this instanceof Guessed guessed) {
            return Optional.of(guessed.values());
        }
        return this instanceof Completed completed ? Optional.of(completed.values()) : Optional.empty();
    }
}
