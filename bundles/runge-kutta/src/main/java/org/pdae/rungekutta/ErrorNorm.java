package org.pdae.rungekutta;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pdae.api.internal.accuracy.Scales;
import org.pdae.api.internal.gauge.GaugedDae;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.Dae;
import org.pdae.api.time.Tolerances;

/** Measures errors against the tolerances: 1 is just acceptable. */
final class ErrorNorm {
    /** An unknown of index 2 may err this many times more than the others, and one of index 3 its square. */
    private static final double INDEX_ALLOWANCE = 10;

    /** Gauging the noise costs a few steps, so it is done after so many, and after more while it brings no news. */
    private static final int SHORTEST_PAUSE = 4;

    private static final int LONGEST_PAUSE = 256;
    private static final int PAUSE_GROWTH = 4;

    /** A step below this share of the longest suggests that noise is what holds the run up. */
    private static final double STUCK = 1e-4;

    /** A step below this share of those tried lately has been cut several times running. A round figure. */
    private static final double IN_VAIN = 0x1p-7;

    /** A band must be this many tolerances wide. An error within it can count for far more afterwards, as in a latent heat. */
    private static final double BAND = 100;

    /** To that end the tolerances shrink by this factor at a time, down to a share that costs some twenty times the steps. */
    private static final double BAND_STRIDE = 4;

    private static final double TIGHTEST = 1e-5;

    /** Below this the squares in a norm underflow. */
    private static final double UNDERFLOW = 1e-150;

    /** Each step forgets the lengths tried by this factor, so that a run which slows down steadily is not cut in vain. */
    private static final double FADING = 4;

    /** An error below this share of the worst does not come to rule within a step. */
    private static final double RULING = 0.1;

    /** A tangent may err this many times more than the state does, as a share of its own size. */
    private static final double TANGENT_ALLOWANCE = 100;

    /** How much looser than the user's tolerances it is. */
    final double slack;

    private Dae dae;
    private final Tolerances tolerances;
    private final Scales scales;
    private double[] startSizes;
    private double[] sizes;
    private double tau;

    /** The longest step that has been tried lately. It fades with each one that is taken. */
    private double lately;

    private double longestAllowed;
    private double longestStep;
    private double gaugedTau;
    private boolean ruledByHighIndex;
    private double tightening = 1;
    private int pause = SHORTEST_PAUSE;
    private int untilGauging = SHORTEST_PAUSE;

    ErrorNorm(Dae dae, Tolerances tolerances, double slack) {
        this.dae = dae;
        this.tolerances = tolerances;
        this.slack = slack;
        scales = new Scales(dae, tolerances);
        startSizes = new double[tolerances.index().length];
        sizes = startSizes;
    }

    void allow(double[] errors) {
        scales.allow(Vectors.over(errors, slack));
    }

    void moveTo(Dae other) {
        dae = other;
    }

    /** Sets the state that relative errors refer to. */
    void startFrom(double[] u) {
        startSizes = dae.norms(u);
        sizes = startSizes;
        scales.reached(sizes);
        lately /= FADING;
    }

    /** Tightens the tolerances while the state lies within a band that is not much wider than they are. */
    void fitToBands(double t, double[] u) {
        if (dae instanceof GaugedDae gauged && gauged.isSteep()) {
            tightening = Math.min(1, tightening * BAND_STRIDE);
            while (tightening > TIGHTEST && !gauged.isGentle(t, u, bandOfTolerances())) {
                tightening /= BAND_STRIDE;
            }
        }
    }

    private double[] bandOfTolerances() {
        double[] amounts = new double[sizes.length];
        Arrays.setAll(amounts, j -> BAND * tightening * scales.wanted(j, sizes[j]));
        return amounts;
    }

    /** Lets them refer to a step's change too, since an unknown may start from 0. */
    void admit(double[] change) {
        sizes = dae.norms(change);
        Arrays.setAll(sizes, j -> Math.max(sizes[j], startSizes[j]));
    }

    /** The sizes that relative errors now refer to. */
    double[] sizes() {
        return sizes;
    }

    /** Whether that change raises an unknown from next to nothing. */
    boolean awakens() {
        return scales.awakens(sizes);
    }

    /** Takes that change as a glimpse of the sizes to come. */
    void foresee() {
        scales.foresee(sizes);
    }

    void stepping(double length, double longest) {
        tau = length;
        lately = Math.max(lately, tau);
        longestAllowed = longest;
        longestStep = longestStep > 0 ? longestStep : tau;
    }

    void accepted() {
        longestStep = Math.max(longestStep, tau);
        untilGauging--;
    }

    /** Has the noise gauged with the next error that is judged. */
    void doubt() {
        untilGauging = 0;
    }

    /** Forgets the noise, which was gauged at an iterate that has led nowhere. */
    void forgetNoise() {
        scales.forgetNoise();
        doubt();
    }

    /** Returns the size of a step's error, after gauging the noise if that is due. The stages are those that have found the change. */
    double judge(Stages stages, double t, double[] u, double[] change, double[]... errors) {
        if (untilGauging <= 0) {
            gauge(stages.solver(), t, u, change, isStuck());
        }
        double[] own = sizesOf(errors);
        double worst = of(own);
        ruledByHighIndex = IntStream.range(0, own.length)
                .anyMatch(j -> tolerances.index()[j] > 1 && own[j] / allowed(j, 1) > RULING * worst);
        return worst;
    }

    /** Whether an unknown of higher index has had a say in the last error that was judged. */
    boolean isRuledByHighIndex() {
        return ruledByHighIndex;
    }

    /** Whether the step has been cut so far that its length cannot be the trouble. */
    boolean isCutInVain() {
        return tau < IN_VAIN * lately;
    }

    boolean isStuck() {
        return tau < STUCK * longestAllowed;
    }

    /** Measures the noise at the end of a step from u. If that is what holds the run up, it counts beyond the tolerances. */
    void gauge(StageSolver solver, double t, double[] u, double[] change, boolean stuck) {
        double[] end = new double[u.length];
        Vectors.sum(u, change, end);
        // Newton's method mends what a solve leaves, except in the estimate, which is as large as the tolerance.
        double leaking = dae.linear().isPresent()
                ? 1
                : Arrays.stream(tolerances.relative()).max().orElse(0);
        double[] noise = solver.response(dae).noise(t + tau, tau, end, change, leaking);
        pause = scales.isNews(noise, sizes) ? SHORTEST_PAUSE : Math.min(LONGEST_PAUSE, PAUSE_GROWTH * pause);
        untilGauging = pause;
        scales.gauged(noise, sizes, stuck);
        gaugedTau = tau;
    }

    /**
     * Errors in unknowns of higher index are not passed on, and they grow as the step shrinks, as does their rounding. So
     * they are weighted by powers of the step. Its unit is the longest step so far, which needs no unit of time.
     */
    private double allowed(int unknown, double share) {
        int derivatives = tolerances.index()[unknown] - 1;
        double wanted = share * tightening * scales.wanted(unknown, sizes[unknown]);
        double floor = scales.floor(unknown, sizes[unknown]);
        return derivatives == 0
                ? slack * Math.max(wanted, floor)
                : Math.max(
                        wanted * Math.pow(INDEX_ALLOWANCE * Math.max(1, longestStep / tau), derivatives),
                        floor * Math.pow(gaugedTau / tau, derivatives));
    }

    /** For each unknown, a change that is lost in its noise or in the last digits of its size. */
    double[] negligible() {
        double[] amounts = new double[sizes.length];
        Arrays.setAll(amounts, j -> Math.max(scales.floor(j, sizes[j]), Math.ulp(sizes[j])) + UNDERFLOW);
        return amounts;
    }

    boolean hasHighIndex() {
        return Arrays.stream(tolerances.index()).anyMatch(index -> index > 1);
    }

    /** Each unknown's root mean square over some vectors. */
    double[] sizesOf(double[]... errors) {
        double[] all = new double[sizes.length];
        for (double[] error : errors) {
            double[] norms = dae.norms(error);
            Arrays.setAll(all, j -> Math.hypot(all[j], norms[j] / Math.sqrt(errors.length)));
        }
        return all;
    }

    /** The worst of the errors of the unknowns. */
    double of(double[] errors) {
        return of(errors, 1);
    }

    /** The same against a share of the tolerances. The noise stays as it is. */
    double of(double[] errors, double share) {
        double worst = 0;
        for (int j = 0; j < errors.length; j++) {
            worst = Math.max(worst, errors[j] / allowed(j, share));
        }
        return worst;
    }

    /** The size of the errors of a tangent, which has the units of the state. None counts that the state itself may have. */
    double ofTangent(double[] ownSizes, double[]... errors) {
        double[] own = sizesOf(errors);
        return IntStream.range(0, own.length)
                .mapToDouble(j -> own[j] == 0
                        ? 0
                        : own[j]
                                / Math.max(
                                        allowed(j, 1),
                                        TANGENT_ALLOWANCE
                                                * slack
                                                * tolerances.relative()[j]
                                                * ownSizes[j]
                                                * Math.pow(
                                                        INDEX_ALLOWANCE * Math.max(1, longestStep / tau),
                                                        tolerances.index()[j] - 1.0)))
                .max()
                .orElse(0);
    }
}
