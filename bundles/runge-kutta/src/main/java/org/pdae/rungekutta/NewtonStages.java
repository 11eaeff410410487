package org.pdae.rungekutta;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pdae.api.ComputationException;
import org.pdae.api.Workers;
import org.pdae.api.internal.gauge.GaugedDae;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.Dae;
import org.pdae.api.system.Linearization;

/**
 * The stages of G(t, u, u') = 0 by simplified Newton iteration, with one Jacobian for as long as it converges well. It stops
 * at a share of the tolerance, and fails early for a shorter step to cure. {@code ImplicitStage} cannot do this job: it
 * solves one stage with a real σ, to the last digits, and pays a second residual in each iteration for its damping.
 */
final class NewtonStages implements Stages {
    /** Contracting more slowly than this calls for a new Jacobian. A rough figure: it costs an iteration in each step. */
    private static final double SLOW = 0.02;

    /** If the step changes, and so is factored anew anyway, a tenth of that does. */
    private static final double SLOW_IF_FACTORING = SLOW / 10;

    /** Contracting more slowly than this is a sign of rounding, or of a Jacobian that no longer fits. */
    private static final double STALLING = 0.3;

    /** An unknown whose size rises this many times in one iteration had none to speak of. */
    private static final double AWAKENING = 1e3;

    /** A correction this many times an unknown's size and its last correction has left all solutions behind. A round figure. */
    private static final double RUNAWAY = 1e6;

    /** Corrections that keep this share have all but stopped shrinking. Those towards a double root keep a half. */
    private static final double STALLED = 0.7;

    /** After a correction that has grown this much, the iterate is no place for a new Jacobian. A round figure. */
    private static final double DIVERGING = 10;

    /** The rate of a single unknown is erratic, so it counts only so far that what is left equals its last correction. */
    private static final double MOST_OWN_RATE = 0.5;

    /** Keeps the sum of the corrections to come finite. */
    private static final double MOST_RATE = 0.99;

    /** A polynomial is carried on for at most so many of its own steps, a little more than step control lets a step grow. */
    private static final double FARTHEST_PREDICTION = 10;

    /** In place of the last corrections, while there are none to take a rate from. */
    private static final double[] NONE = {};

    private final Coefficients method;
    private Dae dae;
    private final ErrorNorm norm;
    private final boolean adaptive;
    private Defects defects;
    private double[][] w;
    private double[][] residuals;
    private double[] stage;
    private double[] rate;
    private double[][] z;
    /** The increments of the last accepted step, and its length; 0 if there is none. */
    private double[][] previous;

    private double previousTau;
    private @Nullable Linearization matrices;
    private @Nullable StageSolver solver;
    private double contraction = 1;

    NewtonStages(Coefficients method, Dae dae, ErrorNorm norm, boolean adaptive) {
        this.method = method;
        this.norm = norm;
        this.adaptive = adaptive;
        previous = new double[method.stages()][dae.size()];
        use(dae);
    }

    private void use(Dae system) {
        dae = system;
        defects = new Defects(dae, norm);
        int s = method.stages();
        w = new double[s][dae.size()];
        residuals = new double[s][dae.size()];
        z = new double[s][dae.size()];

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
        boolean fresh = matrices == null
                || isSteep()
                || contraction > (solver != null && solver.tau == tau ? SLOW : SLOW_IF_FACTORING);
        if (attempt(t, tau, u, fresh)) {
            return true;
        }
        contraction = 1;
        previousTau = 0;
        predict(tau);
        if (adaptive && isSteep()) {
            // The first correction may have led across a kink, and the Jacobian from beyond it may fit.
            return solver != null && Vectors.isFinite(correct(t, tau, u)) && attempt(t, tau, u, true);
        }
        return (!fresh || (predicted && !adaptive)) && attempt(t, tau, u, true);
    }

    /** Where the solution passes through something narrow, an old Jacobian can be so stiff that its corrections feign convergence. */
    private boolean isSteep() {
        return dae instanceof GaugedDae gauged && gauged.isSteep();
    }

    /** Starts from the last step's polynomial, carried on; without one, from 0. */
    private boolean predict(double tau) {
        boolean known = previousTau > 0 && tau <= FARTHEST_PREDICTION * previousTau && method.interpolates();
        double[] atEnd = known ? method.valueAt(1) : new double[0];
        for (int i = 0; i < z.length; i++) {
            double[] weights = known ? method.valueAt(1 + method.tableau.c()[i] * tau / previousTau) : atEnd;
            Arrays.setAll(weights, j -> weights[j] - atEnd[j]);
            Vectors.combine(weights, previous, z[i]);
        }
        return known;
    }

    private boolean attempt(double t, double tau, double[] u, boolean fresh) {
        boolean converged = factor(t, tau, u, fresh) && iterate(policy(), t, tau, u, fresh);
        if (!converged) {
            norm.forgetNoise();
        }
        return converged;
    }

    private NewtonPolicy policy() {
        if (!adaptive) {
            return NewtonPolicy.fixed(norm);
        }
        return norm.isCutInVain()
                ? NewtonPolicy.persisting(norm, isSteep())
                : NewtonPolicy.adaptive(norm, isSteep(), z.length);
    }

    private boolean iterate(NewtonPolicy policy, double t, double tau, double[] u, boolean fresh) {
        defects.begin(fresh);
        int left = policy.iterations();
        int refreshes = policy.refreshes();
        int awakenings = norm.sizes().length;
        double[] last = NONE;
        boolean gauged = false;
        while (left-- > 0) {
            double[] before = norm.sizes();
            double[] corrections = correct(t, tau, u);
            if (!Vectors.isFinite(corrections)) {
                return false;
            }
            if (last.length > 0 && awakenings > 0 && awakens(before, norm.sizes())) {
                // An unknown at 0 that the Jacobian couples to nothing gets its first value an iteration late.
                awakenings--;
                left++;
                last = NONE;
            }
            boolean first = last.length == 0;
            if (!first) {
                if (runsAway(before, last, corrections)) {
                    return false;
                }
                if (!gauged && stalls(policy, corrections, last)) {
                    gauged = true;
                    gaugeNoise(policy, t, tau, u);
                }
                contraction = norm.of(corrections, policy.share()) / norm.of(last, policy.share());
            }
            boolean small = isSmall(policy, corrections, last);
            if (small && ((policy.persists() && left == 0) || areMended(t, tau, u))) {
                contraction = first ? Math.min(contraction, SLOW_IF_FACTORING) : contraction;
                return true;
            }
            if (small && !first && !fresh) {
                return false;
            }
            last = corrections;
            if (policy.persists()) {
                if (!factor(t, tau, u, true)) {
                    return false;
                }
            } else if (!first && (small || contraction > STALLING)) {
                if (refreshes-- > 0 && contraction < DIVERGING && factor(t, tau, u, true)) {
                    last = NONE;
                    gauged = false;
                    norm.forgetNoise();
                } else if (solver == null || isHopeless(policy, corrections, left)) {
                    return false;
                }
            }
            Workers.checkCancelled();
        }
        return false;
    }

    private boolean stalls(NewtonPolicy policy, double[] corrections, double[] last) {
        return norm.of(corrections, policy.share()) > Math.max(policy.goal(), STALLING * norm.of(last, policy.share()));
    }

    /** At the iterate that the last correction has come from: the new one may have run away. */
    private void gaugeNoise(NewtonPolicy policy, double t, double tau, double[] u) {
        Vectors.sum(lastIncrement(), residuals[z.length - 1], stage);
        boolean stuck =
                policy.yieldsToNoise() && defects.areRounding(Objects.requireNonNull(matrices), t, tau, u, stage);
        norm.gauge(solver(), t, u, stage, stuck);
    }

    private boolean isSmall(NewtonPolicy policy, double[] corrections, double[] last) {
        if (last.length == 0) {
            // One correction shows no rate. That of the last step may not hold, and a constraint would stay broken.
            return norm.of(corrections, policy.share()) <= policy.goal();
        }
        return norm.of(remaining(corrections, last), policy.share()) <= policy.goal()
                || (contraction > STALLED && norm.of(corrections) <= policy.stalledGoal());
    }

    private boolean areMended(double t, double tau, double[] u) {
        return defects.areMended(Objects.requireNonNull(matrices), t, tau, u, lastIncrement());
    }

    /** Whether, at the present rate, the iterations that are left will miss the goal. */
    private boolean isHopeless(NewtonPolicy policy, double[] corrections, int left) {
        double size = norm.of(corrections, policy.share());
        return contraction >= 1 || contraction / (1 - contraction) * size * Math.pow(contraction, left) > policy.goal();
    }

    /** The noise of such an iterate would excuse any correction. */
    private static boolean runsAway(double[] sizes, double[] last, double[] corrections) {
        return IntStream.range(0, sizes.length)
                .anyMatch(j -> sizes[j] > 0 && corrections[j] > RUNAWAY * Math.max(sizes[j], last[j]));
    }

    private static boolean awakens(double[] before, double[] after) {
        return IntStream.range(0, after.length).anyMatch(j -> after[j] > AWAKENING * before[j]);
    }

    /**
     * The error that is left in each unknown, by its own rate or the common one, whichever is worse. One that only follows
     * the others lags an iteration behind, and shows no rate yet.
     */
    private double[] remaining(double[] corrections, double[] last) {
        double[] left = new double[corrections.length];
        Arrays.setAll(left, j -> {
            double own = corrections[j] == 0 ? 0 : Math.min(MOST_OWN_RATE, corrections[j] / last[j]);
            double rate = Math.min(MOST_RATE, Math.max(own, contraction));
            return rate / (1 - rate) * corrections[j];
        });
        return left;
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
        Vectors.combine(Vectors.over(method.inverse.getRow(i), tau), z, rate);
    }

    /** One iteration. Returns the size of its correction in each unknown. */
    private double[] correct(double t, double tau, double[] u) {
        for (int i = 0; i < z.length; i++) {
            setStage(i, tau, u);
            dae.residual(t + method.tableau.c()[i] * tau, stage, rate, residuals[i]);
        }
        defects.note(residuals[z.length - 1]);
        for (int i = 0; i < z.length; i++) {
            Vectors.combine(method.basis.inverse[i], residuals, w[i]);
        }
        solver().solve(w);
        for (int i = 0; i < z.length; i++) {
            Vectors.combine(method.basis.transform[i], w, residuals[i]);
            Vectors.add(-1, residuals[i], z[i]);
        }
        norm.admit(z[z.length - 1]);
        return norm.sizesOf(residuals);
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
        // A step that has had to mend its start is no guide to the next.
        previousTau = adaptive && norm.isCutInVain() ? 0 : solver().tau;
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

    @Override
    public void moveTo(Dae other, UnaryOperator<double[]> transfer) {
        use(other);
        matrices = null;
        solver = null;
        Arrays.setAll(previous, i -> previousTau > 0 ? transfer.apply(previous[i]) : new double[other.size()]);
    }
}
