package org.pdae.orchestrator.stepping;

import java.util.stream.IntStream;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.gauge.Response;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.Factorization;
import org.pdae.orchestrator.trajectory.States;
import org.pdae.orchestrator.trajectory.Trajectory;

/**
 * Fits a state to the mesh that it has just been taken to. It takes linearised steps of backward Euler that end at the present time,
 * and start where the rate says that the state has come from. They leave what fits as it is, and keep what is conserved. They restore
 * the constraints, and take out the fast waves that the kinks of the old polynomials would send through a finer mesh.
 */
final class Relaxation {
    /** The fractions of a step through which a polynomial gives its rate, exactly for up to seven stages. */
    private static final double[] NODES = IntStream.range(0, 8)
            .mapToDouble(k -> (1 - Math.cos(Math.PI * k / 7)) / 2)
            .toArray();

    private Relaxation() {}

    /** The rate at one end of a step. */
    static double[] rate(States step, double t, double otherEnd, int size) {
        double[] base = new double[size];
        double[] state = new double[size];
        double[] rate = new double[size];
        step.at(t, base);
        for (int k = 1; k < NODES.length; k++) {
            step.at(t + NODES[k] * (otherEnd - t), state);
            Vectors.add(-1, base, state);
            // The slope at the first of Chebyshev's points, of the polynomial that is 1 at this one alone.
            Vectors.add(
                    (k % 2 == 1 ? 1 : -1) * (k == NODES.length - 1 ? 1 : 2) / NODES[k] / (otherEnd - t), state, rate);
        }
        return rate;
    }

    /** Takes so many of them, each of a length. */
    static void apply(Trajectory run, double t, double tau, double[] rate, int steps) {
        double[] state = run.state().clone();
        double[] defect = new double[state.length];
        try {
            Factorization factors =
                    Response.ofStep(run.dae(), t, tau, state, rate).factors();
            for (int step = 0; step < steps; step++) {
                run.dae().residual(t, state, rate, defect);
                factors.solve(defect);
                Vectors.add(-1, defect, state);
            }
        } catch (ComputationException singular) {
            // The next step restores the constraints too, though its dense output may then be off.
            return;
        }
        if (Vectors.isFinite(state)) {
            run.reset(state);
        }
    }
}
