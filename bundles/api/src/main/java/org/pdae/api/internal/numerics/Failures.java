package org.pdae.api.internal.numerics;

import org.pdae.api.ComputationException;

/** The failures that all solvers share. */
public final class Failures {
    private Failures() {}

    /** Returns the failure to factor a matrix. */
    public static ComputationException singular() {
        return new ComputationException(
                "the equations of a step are singular",
                "Check that equations and conditions fix every unknown everywhere; if they do, try another step.");
    }
}
