package org.pdae.orchestrator.fitting;

import org.pdae.api.internal.numerics.Lazy;
import org.pdae.api.internal.numerics.Vectors;

/**
 * How the model meets the data at one point.
 *
 * @param point the values of the parameters
 * @param residuals model minus data, in units of their sigmas
 * @param slopes their derivatives, by parameter
 */
record Trial(double[] point, double[] residuals, Lazy<double[][]> slopes) {
    /** The length of the residuals, which is to be least. */
    double cost() {
        return Math.sqrt(Vectors.dot(residuals, residuals));
    }

    /** Their root mean square. */
    double residual() {
        return cost() / Math.sqrt(residuals.length);
    }
}
