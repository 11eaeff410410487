package org.pdae.rungekutta;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pdae.api.ComputationException;
import org.pdae.api.Workers;
import org.pdae.api.system.Dae;
import org.pdae.api.system.Linearization;

/** The stages of G(t, u, u') = 0 by simplified Newton iteration, with one Jacobian for as long as it converges well. */
final class NewtonStages implements Stages {
    /** The iteration's error may be this share of the tolerance. */
    private static final double SHARE = 0.03;
    /** Contracting more slowly than this calls for a new Jacobian; if the step changes anyway, so does a tenth of it. */
    private static final double SLOW = 0.02;
    /** With fixed steps, corrections that stop shrinking within this many tolerances are rounding. */
    private static final double ROUNDING = 1e4;

    private final Coefficients method;
    private final Dae dae;
    private final ErrorNorm norm;
    private final boolean adaptive;
    private final double[][] w;
    private final double[][] residuals;
    private final double[] stage;
    private final double[] rate;
    private double[][] z;
    /** The increments of the last accepted step, and its length; 0 if there is none. */
    private double[][] previous;

    private double previousTau;
    private @Nullable Linearization matrices;
    private @Nullable StageSolver solver;
    private double contraction = 1;

    /** An adaptive run gives up early, since a shorter step is cheaper than many iterations. */
    NewtonStages(Coefficients method, Dae dae, ErrorNorm norm, boolean adaptive) {
        this.method = method;
        this.dae = dae;
        this.norm = norm;
        this.adaptive = adaptive;
        int s = method.stages();
        w = new double[s][dae.size()];
        residuals = new double[s][dae.size()];
        z = new double[s][dae.size()];
        previous = new double[s][dae.size()];
        stage = new double[dae.size()];
        rate = new double[dae.size()];
    }

    @Override
    public boolean solve(double t, double tau, double[] u) {
        if (!adaptive) {
            norm.stepping(tau, tau);
            norm.startFrom(u);
        }
        boolean predicted = predict(tau);
        boolean fresh = matrices == null || contraction > (solver != null && solver.tau == tau ? SLOW : SLOW / 10);
        if (attempt(t, tau, u, fresh)) {
            return true;
        }
        contraction = 1;
        previousTau = 0;
        predict(tau);
        return (!fresh || (predicted && !adaptive)) && attempt(t, tau, u, true);
    }

    /** Starts from the last step's polynomial, carried on; without one, from 0. */
    private boolean predict(double tau) {
        boolean known = previousTau > 0 && tau <= 10 * previousTau && method.interpolates();
        double[] atEnd = known ? method.valueAt(1) : new double[0];
        for (int i = 0; i < z.length; i++) {
            double[] weights = known ? method.valueAt(1 + method.tableau.c()[i] * tau / previousTau) : atEnd;
            Arrays.setAll(weights, j -> weights[j] - atEnd[j]);
            Vectors.combine(weights, previous, z[i]);
        }
        return known;
    }

    private boolean attempt(double t, double tau, double[] u, boolean fresh) {
        int iterations = adaptive ? 4 + z.length : 40;
        int refreshes = adaptive ? 0 : 5;
        if (!factor(t, tau, u, fresh)) {
            return false;
        }
        double last = Double.NaN;
        for (int iteration = 0; iteration < iterations; iteration++) {
            double size = correct(t, tau, u, iteration == 0);
            if (!Double.isFinite(size)) {
                return false;
            }
            // The first correction is judged by the last step's rate, made a little worse.
            contraction = Double.isNaN(last) ? Math.pow(Math.max(contraction, 1e-12), 0.8) : size / last;
            double goal = SHARE / norm.slack;
            if (size <= 1e-2 * goal
                    || (contraction < 1
                            && contraction / (1 - contraction) * size <= goal
                            && (adaptive || !Double.isNaN(last)))) {
                contraction = Math.min(contraction, Double.isNaN(last) && size <= 1e-2 * goal ? SLOW / 10 : 1);
                return true;
            }
            if (!Double.isNaN(last) && contraction > 0.3) {
                if (size <= (adaptive ? 10 * goal : ROUNDING) && contraction > 0.7) {
                    return true;
                }
                if (refreshes-- > 0 && contraction < 10 && factor(t, tau, u, true)) {
                    size = Double.NaN;
                } else if (contraction >= 1
                        || contraction / (1 - contraction) * size * Math.pow(contraction, iterations - iteration - 1)
                                > goal) {
                    return false;
                }
            }
            last = size;
            Workers.checkCancelled();
        }
        return false;
    }

    /** The Jacobian is taken at the middle stage, which is nearest to all of them. */
    private boolean factor(double t, double tau, double[] u, boolean fresh) {
        if (fresh || matrices == null) {
            int middle = (z.length - 1) / 2;
            solver = null;
            matrices = null;
            setStage(middle, tau, u);
            matrices = dae.linearize(t + method.tableau.c()[middle] * tau, stage, rate);
        }
        try {
            if (solver == null || solver.tau != tau) {
                solver = null;
                solver = new StageSolver(method.basis, matrices, tau);
            }
            return true;
        } catch (ComputationException singular) {
            return false;
        }
    }

    private void setStage(int i, double tau, double[] u) {
        Vectors.sum(u, z[i], stage);
        Vectors.combine(method.inverse.getRowVector(i).mapDivide(tau).toArray(), z, rate);
    }

    /** One iteration. Returns the size of its correction. */
    private double correct(double t, double tau, double[] u, boolean first) {
        for (int i = 0; i < z.length; i++) {
            setStage(i, tau, u);
            dae.residual(t + method.tableau.c()[i] * tau, stage, rate, residuals[i]);
        }
        for (int i = 0; i < z.length; i++) {
            Vectors.combine(method.basis.inverse[i], residuals, w[i]);
        }
        solver().solve(w);
        for (int i = 0; i < z.length; i++) {
            Vectors.combine(method.basis.transform[i], w, residuals[i]);
            Vectors.add(-1, residuals[i], z[i]);
        }
        if (first) {
            norm.admit(z[z.length - 1]);
        }
        return norm.of(residuals);
    }

    @Override
    public double[][] increments() {
        return z;
    }

    @Override
    public StageSolver solver() {
        return Objects.requireNonNull(solver);
    }

    @Override
    public void accepted() {
        double[][] spare = previous;
        previous = z;
        z = spare;
        previousTau = solver().tau;
    }

    @Override
    public void restart() {
        previousTau = 0;
        contraction = 1;
    }

    @Override
    public boolean isStale() {
        return contraction > SLOW;
    }
}
