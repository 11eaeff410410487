package org.pdae.rungekutta;

import java.util.List;
import java.util.function.UnaryOperator;
import org.pdae.api.system.Dae;

/** A way to take a step and to judge it. */
interface Estimate {
    /** The power of the step with which the estimate falls. */
    int power();

    /**
     * Tries a step, and returns its error in the {@link ErrorNorm}; NaN if the stages could not be found.
     *
     * @param rough whether u may be slightly off the constraints, as at a start
     */
    double attempt(double t, double tau, double[] u, boolean rough);

    /** Overwrites u with the result of the last attempt. */
    void accept(double[] u);

    /** Computes the state at a time within the last accepted step. */
    void interpolate(double t, double[] out);

    /** The steps of the method that the last accepted one consists of. */
    List<TangentSteps.Span> lastStep();

    /** The stages whose factorisation the next step could use again. */
    Stages stages();

    void restart();

    /** Goes on with a system on another mesh. The last step can no longer be interpolated. */
    void moveTo(Dae dae, UnaryOperator<double[]> transfer);
}
