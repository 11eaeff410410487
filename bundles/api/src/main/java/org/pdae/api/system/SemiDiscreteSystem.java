package org.pdae.api.system;

import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;
import org.pdae.api.model.Problem;
import org.pdae.api.space.Grid;

/**
 * A problem after discretising space: G(t, u, u') = 0, with G affine in u'. Vectors hold every unknown at every node of
 * the {@link Grid}. The rows of G are the equations at interior nodes and the conditions at boundary nodes. It belongs
 * to one run and is not thread-safe.
 */
@ProviderType
public interface SemiDiscreteSystem {
    /** Returns the problem that it approximates. */
    Problem problem();

    /** Returns the nodes. */
    Grid grid();

    /** Returns the length of its vectors. */
    default int size() {
        return problem().unknowns().size() * grid().size();
    }

    /** Computes G(t, u, rate). */
    void residual(double t, double[] u, double[] rate, double[] out);

    /** Returns the derivatives of G. */
    Jacobian jacobian(double t, double[] u, double[] rate);

    /** Sets the boundary values in u from the interior ones, on each side whose conditions determine them. */
    void completeBoundary(double t, double[] u);

    /** Returns the form M u' + K u = F(t), if G has it with M and K constant in time. */
    Optional<LinearSystem> linear();
}
