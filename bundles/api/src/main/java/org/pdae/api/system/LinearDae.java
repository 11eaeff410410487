package org.pdae.api.system;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** M u' + K u = F(t), with M and K constant. */
@ConsumerType
public interface LinearDae {
    /** Returns M and K. */
    Linearization matrices();

    /** Returns F at some times. */
    Samples forcing(double[] times);

    /** Returns a faster way to take many equal steps of a scheme, if the solver has one. */
    default Optional<Leap> leap(Scheme scheme, double tau) {
        return Optional.empty();
    }

    /** The values of F at some times. */
    @ConsumerType
    interface Samples {
        /** Adds Σ_k weights[i][k] F(time k) to out[i], for each i. */
        void add(double[][] weights, double[][] out);
    }

    /** A one-step method whose step is linear in the state and in samples of F, and so commutes with a change of basis. */
    @ConsumerType
    interface Scheme {
        /** Returns where it samples F, as fractions of a step. */
        double[] nodes();

        /**
         * Returns whether the step must be taken as it is, and not as a product with its matrix. Above index 1 that
         * matrix has entries of size 1/τ, whose rounding would add up.
         */
        boolean isSensitive();

        /** Returns a step of the given length for the given matrices. It may be called from several threads. */
        Step bind(Linearization matrices, double tau);
    }

    /** A step of a {@link Scheme}. */
    @ConsumerType
    interface Step {
        /** Overwrites u with its value a step later. */
        void advance(double[] u, Samples forcing);
    }

    /** Many equal steps at once. */
    @ConsumerType
    interface Leap {
        /** Advances u from time t. Returns false, and leaves u as it was, if a value would not be finite. */
        boolean advance(double t, int steps, double[] u);
    }
}
