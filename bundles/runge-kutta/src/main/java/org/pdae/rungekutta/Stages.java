package org.pdae.rungekutta;

import java.util.function.UnaryOperator;
import org.pdae.api.system.Dae;

/** Solves the stage equations of one step after the other, and keeps factorisations while they serve. */
interface Stages {
    /** Finds the increments Z_i, stage minus u. Returns false if it cannot, which a shorter step may cure. */
    boolean solve(double t, double tau, double[] u);

    double[][] increments();

    /** The increment of the last stage. */
    default double[] lastIncrement() {
        return increments()[increments().length - 1];
    }

    /** Vectors of which the increments are combinations, where those would cost more. */
    default double[][] parts() {
        return increments();
    }

    /** The weights of those parts that give a combination of the increments. */
    default double[] onParts(double[] weights) {
        return weights;
    }

    /** The solver of the last step. */
    StageSolver solver();

    /** Notes that the next step starts where the last one has ended. */
    default void accepted() {}

    /** Forgets what earlier steps have shown. */
    default void restart() {}

    /** Whether the next step needs a new factorisation even with the same length. */
    default boolean isStale() {
        return false;
    }

    /** Goes on with a system on another mesh. */
    default void moveTo(Dae dae, UnaryOperator<double[]> transfer) {
        throw new IllegalStateException("a system with constant matrices keeps its mesh");
    }
}
