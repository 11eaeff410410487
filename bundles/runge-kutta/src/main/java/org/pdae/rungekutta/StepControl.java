package org.pdae.rungekutta;

import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.pdae.api.ComputationException;
import org.pdae.api.Workers;
import org.pdae.api.internal.discrete.Differentiable;
import org.pdae.api.internal.discrete.Transferable;
import org.pdae.api.system.Dae;
import org.pdae.api.time.AdaptiveStepper;

/** Chooses steps from an estimate, with Gustafsson's predictive rule, and keeps a length that would barely change. */
final class StepControl implements AdaptiveStepper, Transferable, Differentiable {
    /** These three, like the predictive rule, are those of Hairer and Wanner's RADAU5. */
    private static final double SAFETY = 0.9;

    private static final double MOST_GROWTH = 8;
    private static final double MOST_SHRINKING = 0.2;
    /** Between these factors the step stays as it is, and its factorisation with it. */
    private static final double KEEP_FROM = 0.95;

    private static final double KEEP_TO = 1.25;
    /** The first step, as a share of the longest. */
    private static final double FIRST = 1e-3;

    /** A step that fails by this factor, or a second time, may be failing on rounding. */
    private static final double SUSPECT = 100;

    /** The shortest step, as a share of the longest. Data such as t^-0.9 need far shorter ones, and each cut gains a little. */
    private static final double LEAST = 1e-30;

    private static final double LEAST_WHILE_GAINING = 1e-200;
    private static final double GAINING = 0.95;

    /** So many steps before a stop the rest is cut evenly, which shortens the first of them by an eighth at most. */
    private static final int EVEN_PIECES = 8;

    /** A rest that passes a whole number of steps by less than this share of one does so by rounding. */
    private static final double SLIVER = 1e-9;

    /** Lengths that differ by so many last digits of the time are one, and share a factorisation, if they are far longer. */
    private static final double SAME_ULPS = 4;

    private static final double RESOLVED_ULPS = 1e4;

    /** In a step of fewer last digits of the time, the stages would fall on the same times. */
    private static final double SHORTEST_ULPS = 8;

    /** Only keeps the factor finite where the error is 0. */
    private static final double LEAST_ERROR = 1e-30;

    /** As in RADAU5: a rise from a smaller error than this is no trend. */
    private static final double LEAST_REMEMBERED_ERROR = 1e-2;

    /** There is no error to go by then, so the step is halved, as in RADAU5. */
    private static final double AFTER_NEWTON_FAILS = 0.5;

    /**
     * Just after a jump the error falls more slowly than its order says, so a step is cut at least this much. A round
     * figure.
     */
    private static final double AFTER_ROUGH_START = 0.25;

    /** Scouting is after an order of magnitude only. */
    private static final double SCOUTING_STRIDE = 10;

    private final Estimate estimate;
    private final ErrorNorm norm;
    private final TangentSteps tangentSteps;
    private double proposal;
    private double lastTau;
    private double lastError;
    private boolean rough = true;
    private long rejected;

    StepControl(Estimate estimate, ErrorNorm norm, TangentSteps tangentSteps) {
        this.tangentSteps = tangentSteps;
        this.estimate = estimate;
        this.norm = norm;
    }

    @Override
    public double step(double t, double stop, double longest, double[] u) {
        norm.startFrom(u);
        norm.fitToBands(t, u);
        proposal = Math.min(longest, proposal > 0 ? proposal : FIRST * longest);
        boolean retried = false;
        boolean scouted = false;
        boolean stuck = false;
        double failed = Double.POSITIVE_INFINITY;
        while (true) {
            double left = stop - t;
            // Near a stop the rest is cut evenly, so that no sliver is left.
            double pieces = Math.ceil(left / proposal - SLIVER);
            double tau = pieces <= EVEN_PIECES ? left / Math.max(1, pieces) : proposal;
            double rounding = Math.ulp(Math.abs(stop));
            tau = Math.abs(tau - lastTau) <= SAME_ULPS * rounding && tau > RESOLVED_ULPS * rounding ? lastTau : tau;
            norm.stepping(tau, longest);
            double error = estimate.attempt(t, tau, u, rough || stuck || (retried && norm.hasHighIndex()));
            if (!scouted && error > 1 && norm.awakens()) {
                scouted = true;
                scout(t, left, tau, longest, u);
                continue;
            }
            double factor =
                    Math.max(MOST_SHRINKING, SAFETY * Math.pow(Math.max(error, LEAST_ERROR), -1.0 / estimate.power()));
            if (error <= 1) {
                estimate.accept(u);
                norm.accepted();
                propose(tau, error, Math.min(factor, retried ? 1 : Double.MAX_VALUE));
                return pieces <= 1 ? stop : t + tau;
            }
            rejected++;
            if (retried || !(error < SUSPECT)) {
                norm.doubt();
            }
            retried = true;
            proposal = tau
                    * (Double.isNaN(error) ? AFTER_NEWTON_FAILS : rough ? Math.min(factor, AFTER_ROUGH_START) : factor);
            double least = error < GAINING * failed ? LEAST_WHILE_GAINING : LEAST;
            // An error that does not care for the step lies in the start, which is a little off its constraints.
            stuck |= Math.abs(error - failed) < (1 - GAINING) * error;
            failed = Double.isNaN(error) ? failed : error;
            if (proposal < Math.max(SHORTEST_ULPS * Math.ulp(t), least * longest)) {
                proposal = 0;
                throw new ComputationException(
                        Double.isNaN(error)
                                ? "Newton's method does not converge, however short the step"
                                : "the tolerance cannot be met, however short the step",
                        "The solution may blow up or cease to exist there. If not, loosen the tolerance, or give a fixed step.");
            }
            Workers.checkCancelled();
        }
    }

    /** Finds roughly what size the unknowns head for, from the longest step that can be taken at all. */
    private void scout(double t, double left, double tau, double longest, double[] u) {
        norm.foresee();
        for (double length = left; length > tau; length /= SCOUTING_STRIDE) {
            norm.stepping(length, longest);
            try {
                if (!Double.isNaN(estimate.attempt(t, length, u, false))) {
                    norm.foresee();
                    break;
                }
            } catch (ComputationException tooLong) {
                // A shorter one will do.
            }
        }
        norm.doubt();
        estimate.restart();
    }

    private void propose(double tau, double error, double classical) {
        double factor = classical;
        if (norm.isRuledByHighIndex()) {
            // There the estimate depends on the last step's length too, so bold changes would make steps oscillate.
            factor = Math.sqrt(classical);
        } else if (!rough && lastError > 0 && error > 0) {
            // An error that has been rising will go on rising.
            factor = Math.min(
                    factor,
                    Math.max(
                            MOST_SHRINKING,
                            classical * tau / lastTau * Math.pow(lastError / error, 1.0 / estimate.power())));
        }
        boolean keep = factor >= KEEP_FROM
                && factor <= (norm.isRuledByHighIndex() ? Math.sqrt(KEEP_TO) : KEEP_TO)
                && !estimate.stages().isStale();
        // A step that a stop has cut short says nothing against the length proposed before.
        proposal = keep ? tau : Math.min(tau * factor, Math.max(tau * MOST_GROWTH, proposal));
        lastTau = tau;
        lastError = Math.max(error, LEAST_REMEMBERED_ERROR);
        rough = false;
    }

    @Override
    public void interpolate(double t, double[] out) {
        estimate.interpolate(t, out);
    }

    @Override
    public void restart() {
        rough = true;
        estimate.restart();
    }

    @Override
    public long rejected() {
        return rejected;
    }

    @Override
    public void moveTo(Dae dae, UnaryOperator<double[]> transfer) {
        norm.moveTo(dae);
        tangentSteps.moveTo(dae);
        estimate.moveTo(dae, transfer);
    }

    @Override
    public void allow(double[] errors) {
        norm.allow(errors);
    }

    @Override
    public Path differentiate(Sources sources, double[] start, double[][] tangents) {
        return tangentSteps.over(estimate.lastStep(), sources, start, tangents);
    }
}
