package org.pdae.api.system;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * G(t, u, u') = 0 as an integrator sees it. The vectors are in the solver's own coordinates, which may be modes, so an
 * integrator may combine them linearly and must not look at single elements.
 */
@ConsumerType
public interface Dae {
    /** Returns the length of its vectors. */
    int size();

    /** Returns the state for the values at the nodes, in a new array. */
    double[] encode(double[] values);

    /** Returns the values at the nodes for a state, in a new array. */
    double[] decode(double t, double[] state);

    /** Computes G(t, u, rate). */
    void residual(double t, double[] u, double[] rate, double[] out);

    /** Returns the derivatives of G at a point. */
    Linearization linearize(double t, double[] u, double[] rate);

    /** Returns the root mean square of each unknown over the interior. */
    double[] norms(double[] v);

    /** Returns the form M u' + K u = F(t), if G has it with M and K constant in time. */
    Optional<LinearDae> linear();
}
