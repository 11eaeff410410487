package org.pdae.api.system;

import org.osgi.annotation.versioning.ConsumerType;

/** The matrices M = ∂G/∂u' and K = ∂G/∂u. */
@ConsumerType
public interface Linearization {
    /** Returns the length of its vectors. */
    int size();

    /** Adds factor * M v to out. */
    void addMass(double factor, double[] v, double[] out);

    /** Computes K v. */
    void stiffness(double[] v, double[] out);

    /**
     * Factors σM + K, for σ = real + i imaginary.
     *
     * @throws org.pdae.api.ComputationException if it is singular
     */
    Factorization factor(double real, double imaginary);
}
