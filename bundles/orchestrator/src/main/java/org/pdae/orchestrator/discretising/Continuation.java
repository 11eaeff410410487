package org.pdae.orchestrator.discretising;

import java.util.Optional;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.gauge.GaugedDae;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.Dae;
import org.pdae.api.system.LinearDae;
import org.pdae.api.system.Linearization;
import org.pdae.api.time.ImplicitStage;

/** Solves an implicit stage from a guess that is too far off for Newton's method, by taking the guess's residual away bit by bit. */
public final class Continuation implements Dae {
    /** After a failure the stride shrinks by this factor, and after a success it doubles. */
    private static final double SHRINK = 8;

    /** A round figure, which lets the stride fall to 1e-12 and rise again several times. */
    private static final int MOST_ATTEMPTS = 150;

    /** Below this the path has ended, at a fold or where the equations are singular. */
    private static final double LEAST_STRIDE = 1e-12;

    private final Dae dae;
    private final double[] first;
    private double left;

    private Continuation(Dae dae, double t, double[] guess) {
        this.dae = dae;
        first = new double[guess.length];
        dae.residual(t, guess, new double[guess.length], first);
    }

    /** Overwrites the guess with the solution of G(t, u, σ (u - guess)) = 0. */
    public static void solve(GaugedDae dae, double t, double sigma, double[] u) {
        double[] base = u.clone();
        Continuation path = new Continuation(dae.dae(), t, u);
        GaugedDae eased = new GaugedDae(path, dae.system(), dae.followsScale());
        double reached = 1;
        double stride = 1 / SHRINK;
        for (int k = 0; k < MOST_ATTEMPTS && stride > LEAST_STRIDE * reached && Vectors.isFinite(path.first); k++) {
            path.left = Math.max(0, reached - stride);
            double[] trial = u.clone();
            try {
                new ImplicitStage(eased).solve(t, sigma, base, trial);
            } catch (ComputationException tooFar) {
                stride = Math.min(stride, reached) / SHRINK;
                continue;
            }
            System.arraycopy(trial, 0, u, 0, u.length);
            reached = path.left;
            stride *= 2;
            if (reached == 0) {
                return;
            }
        }
        throw new ComputationException("continuation does not reach a solution", "");
    }

    @Override
    public void residual(double t, double[] u, double[] rate, double[] out) {
        dae.residual(t, u, rate, out);
        Vectors.add(-left, first, out);
    }

    @Override
    public int size() {
        return dae.size();
    }

    @Override
    public double[] encode(double[] values) {
        return dae.encode(values);
    }

    /** On the way the conditions do not hold yet, which only blurs the gauge of rounding. */
    @Override
    public double[] decode(double t, double[] state) {
        return dae.decode(t, state);
    }

    @Override
    public Linearization linearize(double t, double[] u, double[] rate) {
        return dae.linearize(t, u, rate);
    }

    @Override
    public double[] norms(double[] v) {
        return dae.norms(v);
    }

    @Override
    public Optional<LinearDae> linear() {
        return Optional.empty();
    }
}
