package org.pdae.api.system;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** A semi-discrete system of the form M u' + K u = F(t), with F = Σ g_j(t) φ_j plus a remainder. */
@ProviderType
public interface LinearSystem {
    /** Computes K u. It differences neighbours first, and so keeps digits that the assembled matrix loses. */
    void stiffness(double[] u, double[] out);

    /** Returns the number of products g_j φ_j. */
    int products();

    /** Returns g_j(t) for all j. This method alone is thread-safe. */
    double[] factors(double t);

    /** Returns φ_j in a new array. */
    double[] shape(int product);

    /** Returns whether F has a part that does not separate. */
    boolean hasRemainder();

    /** Computes that part. */
    void remainder(double t, double[] out);

    /** Returns M and K as sums of Kronecker products, if the coefficients are constant and the grid is uniform. */
    Optional<KroneckerForm> kronecker();
}
