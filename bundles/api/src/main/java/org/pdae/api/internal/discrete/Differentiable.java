package org.pdae.api.internal.discrete;

/**
 * A stepper that can carry tangents, the derivatives of the state by parameters, over the step that it has just taken.
 * Each obeys M s' + K s + ∂G/∂p = 0 along the solution.
 */
public interface Differentiable {
    /** The terms ∂G/∂p. */
    interface Sources {
        /** Computes that of one parameter. */
        void at(int parameter, double t, double[] u, double[] rate, double[] out);
    }

    /** The tangents along one step. */
    interface Path {
        /** Returns them at a time, by parameter. They must not be changed. */
        double[][] at(double t);
    }

    /** Returns the tangents along the last step, given the state and the tangents at its start. The run's own steps do not notice. */
    Path differentiate(Sources sources, double[] start, double[][] tangents);
}
