package org.pdae.orchestrator.stepping;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.accuracy.Scales;
import org.pdae.api.internal.gauge.Response;
import org.pdae.api.internal.phases.Index;
import org.pdae.api.time.ImplicitStage;
import org.pdae.orchestrator.trajectory.Trajectory;

/** The error that each unknown may have on a mesh that adapts: by its size, by the size that it heads for, and by its rounding. */
final class Allowance {
    /** The last coefficients of an element may be this share of the tolerance. Its errors add up over many meshes. */
    private static final double SHARE = 0.3;

    /** What results do not show, such as the rate of a wave, counts only through what it does to the others. */
    private static final double HIDDEN = 10;

    /**
     * At a stop an unknown of high index gets this share, and no more for its index. It often holds derivatives in space too, whose
     * error on a wall the last coefficients understate, and which two passes with one element there would share.
     */
    private static final double AT_STOP = 0.1;

    /** A rate may be so far off that it moves its unknown by what that is allowed within so many steps. */
    private static final double STEPS_OF_RATE = 3;

    /** The sizes to come are those after steps of this share of the way, and of that, and so on. */
    private static final double LOOK = 0.3;

    /** An error in a young layer fades with the root of its age. It may be so many times larger, but no more than the second of its unknown. */
    private static final double MOST_FADING = 300;

    private static final double MOST_LEEWAY = 1e-2;

    /** Gauging the noise costs a step, so the requests between two gaugings double up to this many. */
    private static final int LONGEST_PAUSE = 32;

    /** The noise of a step so many times shorter is no excuse: in an unknown that holds derivatives it is far larger. */
    private static final double OUTGROWN = 4;

    private final Trajectory run;
    private final Scales scales;
    private final double tolerance;
    private final int declared;
    private final int[] indices;

    /** For each unknown that stands for a rate, the number of the one that it is the rate of; otherwise -1. */
    private final int[] parents;

    /** The size that an unknown heads for, and whether it has yet to get half way there. */
    private final double[] foreseen;

    private final boolean[] rising;
    private double[] sizes;
    private double[] noise;
    private double gaugedTau;

    /** The time of the last onset and of the output after it, and whether that onset has a layer. */
    private double since;

    private double until;
    private boolean rough;
    private boolean foresaw;
    private int pause = 1;
    private int untilGauging;

    Allowance(Trajectory run, Index index, double tolerance) {
        this.run = run;
        this.tolerance = tolerance;
        scales = new Scales(run.dae(), run.plan().pass(tolerance, 1).steps().tolerances(index));
        List<String> names = run.model().unknowns();
        int shown = run.model().declaredUnknowns().size();
        declared = shown;
        indices = index.ofUnknowns();
        parents = IntStream.range(0, names.size())
                .map(j -> j >= shown && names.get(j).endsWith("_t")
                        ? names.indexOf(names.get(j).replaceFirst("_t$", ""))
                        : -1)
                .toArray();
        foreseen = new double[names.size()];
        rising = new boolean[names.size()];
        sizes = new double[names.size()];
        noise = new double[names.size()];
    }

    /** The state after one step of backward Euler from the run's, if there is one. */
    static Optional<double[]> lookAhead(Trajectory run, double tau) {
        double[] ahead = run.state().clone();
        try {
            new ImplicitStage(run.dae()).solve(run.time() + tau, 1 / tau, run.state(), ahead);
            return Optional.of(ahead);
        } catch (ComputationException tooLong) {
            return Optional.empty();
        }
    }

    /** The run starts here, or its data jump. */
    void onset(double next) {
        since = run.time();
        until = next;
        rough = false;
        foresaw = false;
        untilGauging = 0;
        Arrays.fill(foreseen, 0);
    }

    /** Notes the values a moment after the onset, and whether they have a layer. */
    void glimpse(double[] values, boolean layered) {
        rough |= layered;
        sizes = run.layout().largest(values);
        scales.reached(sizes);
        double[] before = run.dae().norms(run.state());
        boolean anyRises = false;
        for (int j = 0; j < sizes.length && !foresaw; j++) {
            rising[j] = 2 * before[j] <= sizes[j];
            anyRises |= rising[j];
        }
        if (anyRises || (rough && !foresaw)) {
            foresaw = true;
            foresee((anyRises ? Math.min(run.model().end(), run.smoothUntil()) : until) - since);
        }
    }

    /** Two steps agree on a size unless one of them meets a resonance. What does not rise takes it from the longest. */
    private void foresee(double way) {
        double[] longer = new double[foreseen.length];
        for (double tau = LOOK * way;
                tau > LOOK * LOOK / 2 * (until - since);
                tau *= tau > until - since ? LOOK / 3 : LOOK) {
            double[] own = lookAhead(run, tau).map(run.layout()::largest).orElse(new double[foreseen.length]);
            for (int j = 0; j < own.length; j++) {
                if (rising[j] || foreseen[j] == 0) {
                    foreseen[j] = Math.max(foreseen[j], Math.min(longer[j], own[j]));
                }
            }
            longer = own;
        }
    }

    /** Notes the values at the end of a step. */
    void reached(double[] values, double tau) {
        if (tau > OUTGROWN * gaugedTau) {
            Arrays.fill(noise, 0);
            untilGauging = 0;
        }
        sizes = run.layout().largest(values);
        scales.reached(sizes);
        for (int j = 0; j < sizes.length; j++) {
            rising[j] &= 2 * sizes[j] < foreseen[j];
        }
    }

    /**
     * The errors that do not matter at the end of a step: those that are small beside a size to come, and until the first output
     * after an onset larger ones, which fade as its layer widens.
     */
    double[] leeway(double t, double tau) {
        double fading = rough && t < until
                ? Math.min(Math.min(MOST_FADING, MOST_LEEWAY / tolerance), Math.sqrt((until - since) / (t - since)))
                : 1;
        double[] errors = new double[foreseen.length];
        for (int j = 0; j < errors.length; j++) {
            errors[j] = t < until || rising[j] ? tolerance * Math.max(1, fading) * foreseen[j] : 0;
            int parent = parents[j];
            if (parent >= 0) {
                errors[j] = Math.max(
                        errors[j],
                        Math.max(errors[parent], scales.wanted(parent, sizes[parent])) / (STEPS_OF_RATE * tau));
            }
        }
        return errors;
    }

    /**
     * What the last coefficients of an element may be at the end of a step, for the values that were noted last.
     *
     * @param atStop whether the step ends at a listed time, at a break in the data, or at the end
     */
    double[] ofElements(double t, double tau, boolean atStop) {
        double[] allowed = leeway(t, tau);
        for (int j = 0; j < allowed.length; j++) {
            double own = SHARE * (j < declared ? 1 : HIDDEN) * Math.max(allowed[j], scales.wanted(j, sizes[j]));
            // Each derivative in time has what a step or a change of the mesh leaves, over the step's length.
            double share =
                    atStop && indices[j] > 1 ? AT_STOP : Math.pow(run.model().span() / tau, indices[j] - 1);
            allowed[j] = Math.max(noise[j], share * own);
        }
        return allowed;
    }

    /** So many of those, as a share of an unknown's size. */
    double relative(double multiple) {
        return Math.min(1, multiple * SHARE * tolerance);
    }

    /** Rounding has no smooth shape, and no mesh resolves it. Returns whether it was due to be gauged. */
    boolean gauges(double t, double tau, double[] state) {
        if (untilGauging-- > 0) {
            return false;
        }
        noise = Response.noiseOfStages(run.dae(), t, tau, state, indices);
        gaugedTau = tau;
        untilGauging = pause;
        pause = Math.min(LONGEST_PAUSE, 2 * pause);
        return true;
    }

    /** A step has had to be taken again, which noise may have caused. */
    void doubt() {
        untilGauging -= pause / 4;
    }
}
