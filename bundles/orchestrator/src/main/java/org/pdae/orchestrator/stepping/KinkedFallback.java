package org.pdae.orchestrator.stepping;

import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.accuracy.Scales;
import org.pdae.api.internal.discrete.Differentiable;
import org.pdae.api.time.Stepper;
import org.pdae.api.time.Tolerances;
import org.pdae.orchestrator.guards.Softening;
import org.pdae.orchestrator.trajectory.Trajectory;

/**
 * Fixed steps for equations that may degenerate at a switch. A method that has to halve such a step may take noise for its
 * algebraic unknowns, so backward Euler takes that step instead.
 */
final class KinkedFallback implements Stepper, Differentiable {
    /** A round figure, as for any fixed step. */
    private static final int MOST_HALVINGS = 14;

    /** Residuals and roots are held to this, which is above the noise that infinite slopes make of rounding. */
    private static final double TOLERANCE = 1e-6;

    static final String NO_SENSITIVITIES =
            "the equations change their kind at a switch, which sensitivities do not pass";

    private final Trajectory run;
    private final Tolerances tolerances;
    private Stepper method;
    private boolean used;
    private long halvings;

    KinkedFallback(Trajectory run, Tolerances tolerances) {
        this.run = run;
        this.tolerances = tolerances;
        method = run.plan().method().start(run.dae(), tolerances);
    }

    @Override
    public void step(double t, double tau, double[] u) {
        double[] before = u.clone();
        if (succeeds(t, tau, u)) {
            return;
        }
        System.arraycopy(before, 0, u, 0, u.length);
        if (!used) {
            prepare(t, u);
        }
        method.restart();
        acrossKinks(t, tau, u, MOST_HALVINGS);
    }

    private boolean succeeds(double t, double tau, double[] u) {
        long before = method.halvings();
        try {
            method.step(t, tau, u);
            return method.halvings() == before;
        } catch (ComputationException failure) {
            return false;
        }
    }

    private void prepare(double t, double[] u) {
        used = true;
        double[] loose = DoubleStream.generate(() -> TOLERANCE)
                .limit(tolerances.index().length)
                .toArray();
        Softening softening = new Softening(
                run, new Scales(run.dae(), new Tolerances(loose, new double[loose.length], tolerances.index())));
        softening.measure(run.dae().decode(t, u));
        softening.ofOpenRoots().ifPresent(run::goOnWith);
        method = run.plan().method().start(run.dae(), tolerances);
        if (run.plan().method().order(0) > 1) {
            run.warn(
                    "from " + run.places().when(t)
                            + " backward Euler takes the steps in which the equations change their kind at a switch, so the order there is 1");
        }
    }

    private void acrossKinks(double t, double tau, double[] u, int left) {
        double[] end = u.clone();
        if (new KinkedStage(run, TOLERANCE).solve(t + tau, 1 / tau, u, end)) {
            System.arraycopy(end, 0, u, 0, u.length);
        } else if (left > 0) {
            halvings++;
            acrossKinks(t, tau / 2, u, left - 1);
            acrossKinks(t + tau / 2, tau / 2, u, left - 1);
        } else {
            throw new ComputationException(
                    "Newton's method does not converge near " + run.places().when(t),
                    "Give a tolerance instead of a step.");
        }
    }

    @Override
    public long halvings() {
        return halvings;
    }

    @Override
    public void restart() {
        method.restart();
    }

    @Override
    public Path differentiate(Sources sources, double[] start, double[][] tangents) {
        if (used || !(method instanceof Differentiable own)) {
            throw new ComputationException(NO_SENSITIVITIES, "Compare two runs instead.");
        }
        return own.differentiate(sources, start, tangents);
    }
}
