package org.pdae.orchestrator.trajectory;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * How far a run has got.
 *
 * @param times the output times
 * @param firings those of the listed events, in their order
 * @param handedOver the time from which backward differences took the steps in place of the method
 * @param origin how a steady state was found, in words; empty for a run in time
 * @param nanos the time that it took, without that spent on watchers and the journal
 */
public record Course(
        Status status,
        double t,
        long steps,
        long rejected,
        List<Double> times,
        List<Firing> firings,
        OptionalDouble handedOver,
        String origin,
        long nanos) {
    /** The same with another verdict, and the time of all that it has taken. */
    public Course ending(Status verdict, long total) {
        return new Course(verdict, t, steps, rejected, times, firings, handedOver, origin, total);
    }

    /** How it has ended. */
    public enum Status {
        OK,
        /** At the event. */
        STOPPED,
        /** At its end or at the event, with less accuracy than was asked for. */
        MISSED,
        /** It has failed, or was cancelled. */
        PARTIAL;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
