package org.pdae.api.time;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.pdae.api.system.Dae;

/** A configured method in time. */
@ConsumerType
public interface Method {
    /** Returns the name to show. */
    String name();

    /**
     * Returns its order on a linear DAE with constant coefficients, or 0 if it does not converge there.
     *
     * @param index the DAE's index; 0 asks for the classical order
     */
    int order(int index);

    /** Starts to take steps of given lengths. */
    Stepper start(Dae dae, Tolerances tolerances);

    /** Starts to take steps of its own choice, if it can. */
    default Optional<AdaptiveStepper> startAdaptive(Dae dae, Tolerances tolerances) {
        return Optional.empty();
    }

    /** Returns its properties as a Runge-Kutta method, if it is one. The convergence theorem needs them. */
    default Optional<RungeKutta> rungeKutta() {
        return Optional.empty();
    }
}
