package org.pdae.api.system;

import org.osgi.annotation.versioning.ConsumerType;

/** A factored matrix σM + K. */
@ConsumerType
public interface Factorization {
    /**
     * Overwrites a right-hand side with the solution.
     *
     * @param parts one vector if σ is real; else the real part and the imaginary part
     */
    void solve(double[]... parts);
}
