package org.pdae.api.time;

import org.osgi.annotation.versioning.ConsumerType;

/** Takes the steps of one run. The length changes between output times. */
@ConsumerType
public interface Stepper {
    /** Overwrites the state at time t with that at t + tau. */
    void step(double t, double tau, double[] u);

    /** Takes many equal steps at once and returns true, or leaves u as it is and returns false. */
    default boolean leap(double t, double tau, int steps, double[] u) {
        return false;
    }

    /** Returns how often it has had to replace a step by two of half the length. */
    default long halvings() {
        return 0;
    }

    /** Forgets earlier steps: the data have jumped, or the state was changed from outside. */
    default void restart() {}
}
