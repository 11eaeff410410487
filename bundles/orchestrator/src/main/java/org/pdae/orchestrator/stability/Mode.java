package org.pdae.orchestrator.stability;

import org.apache.commons.math3.complex.Complex;

/**
 * An eigenvalue with its eigenvector. Of a complex pair it is the one above the real axis.
 *
 * @param rounding how far rounding may have moved the value
 * @param isRough whether it is nearly a wave from node to node
 * @param shape all values, as a real and an imaginary part
 */
public record Mode(Complex value, double rounding, boolean isRough, double[][] shape) {
    /** The number of eigenvalues that it stands for. */
    public int count() {
        return value.getImaginary() == 0 ? 1 : 2;
    }
}
