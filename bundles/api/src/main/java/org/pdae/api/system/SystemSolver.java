package org.pdae.api.system;

import org.osgi.annotation.versioning.ConsumerType;
import org.pdae.api.Workers;

/** A way to solve the linear systems of implicit steps, chosen by {@code solver}. */
@ConsumerType
public interface SystemSolver {
    /** Says whether it can take a system, and at what cost. {@code auto} takes the cheapest solver that fits. */
    Offer assess(SemiDiscreteSystem system);

    /** Returns the system in the form that integrators step. */
    Dae prepare(SemiDiscreteSystem system, Workers workers);

    /**
     * What a solver says of a system.
     *
     * @param objection why it cannot take it; empty if it can
     * @param cost the time of a step, in rough nanoseconds per value
     * @param bytes the memory that it needs for a three-stage method
     */
    record Offer(String objection, double cost, double bytes) {
        /** Returns the answer of a solver that cannot take a system. */
        public static Offer none(String objection) {
            return new Offer(objection, Double.POSITIVE_INFINITY, 0);
        }
    }
}
