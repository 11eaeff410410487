package org.pdae.api.time;

import org.osgi.annotation.versioning.ConsumerType;

/** Chooses and takes the steps of one run. */
@ConsumerType
public interface AdaptiveStepper {
    /**
     * Takes one accepted step from time t, overwrites u, and returns the time reached.
     *
     * @param stop a time that it must not pass, and must return exactly if it gets there
     * @param longest the longest step allowed
     */
    double step(double t, double stop, double longest, double[] u);

    /** Computes the state at a time within the last step. */
    void interpolate(double t, double[] out);

    /** Forgets earlier steps: the data have jumped. */
    void restart();

    /** Returns the number of steps that it has rejected. */
    long rejected();
}
