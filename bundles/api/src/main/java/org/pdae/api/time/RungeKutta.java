package org.pdae.api.time;

import org.osgi.annotation.versioning.ProviderType;

/** The properties of a Runge-Kutta method, computed from its coefficients. */
@ProviderType
public interface RungeKutta {
    /** Returns the coefficients. */
    Tableau tableau();

    /** Returns the stage order q. */
    int stageOrder();

    /** Returns the numerator of the stability function R(z), from the constant term up. */
    double[] numerator();

    /** Returns the denominator of R(z), from the constant term up. */
    double[] denominator();

    /** Returns R(∞). */
    double atInfinity();

    /** Returns whether |R(z)| ≤ 1 in the left half-plane. */
    boolean isAStable();

    /** Returns whether it is A-stable with R(∞) = 0. */
    default boolean isLStable() {
        return isAStable() && atInfinity() == 0;
    }

    /** Returns whether the last stage is the result. */
    boolean isStifflyAccurate();

    /** Returns whether its stages get the forcing that restores the order. */
    boolean restoresOrder();
}
