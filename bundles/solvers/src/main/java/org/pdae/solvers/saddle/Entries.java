package org.pdae.solvers.saddle;

import org.apache.commons.math3.complex.Complex;
import org.pdae.api.internal.layout.BlockJacobian;

/** The values of σM + K as assembly has left them: the arrays of M, and then those of K. */
record Entries(double[][] arrays, int ofMass, Complex sigma) {
    static Entries of(BlockJacobian matrices, Complex sigma) {
        return new Entries(matrices.arrays(), matrices.mass().bands().size() + 1, sigma);
    }

    /** 1 if it is real, 2 if complex. */
    int parts() {
        return sigma.getImaginary() == 0 ? 1 : 2;
    }

    Complex factor(int array) {
        return array < ofMass ? sigma : Complex.ONE;
    }

    Complex get(int array, int number) {
        return factor(array).multiply(arrays[array][number]);
    }
}
