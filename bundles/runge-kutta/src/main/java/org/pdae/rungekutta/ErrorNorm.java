package org.pdae.rungekutta;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pdae.api.system.Dae;
import org.pdae.api.time.Tolerances;

/** Measures errors against the tolerances: 1 is just acceptable. */
final class ErrorNorm {
    /** An unknown of index 2 may err this many times more than the others, and one of index 3 its square. */
    private static final double INDEX_ALLOWANCE = 10;

    private static final double ROUNDING = 1e-13;

    /** How much looser than the user's tolerances it is. */
    final double slack;

    private final Dae dae;
    private final Tolerances tolerances;
    private final double[] allowed;
    private double[] sizes;
    private double longestStep;
    private double shrinking = 1;
    private double magnifying = 1;
    private double largest;

    ErrorNorm(Dae dae, Tolerances tolerances, double slack) {
        this.dae = dae;
        this.tolerances = tolerances;
        this.slack = slack;
        allowed = new double[tolerances.index().length];
        sizes = allowed.clone();
    }

    /** Sets the state that relative errors refer to. */
    void startFrom(double[] u) {
        sizes = dae.norms(u);
        allow(sizes);
    }

    /** Lets them refer to a step's change too, since an unknown may start from 0. */
    void admit(double[] change) {
        double[] changes = dae.norms(change);
        Arrays.setAll(changes, j -> Math.max(changes[j], sizes[j]));
        allow(changes);
    }

    private void allow(double[] scale) {
        // An unknown that is 0 holds the rounding of the others.
        largest = IntStream.range(0, scale.length)
                .filter(j -> tolerances.index()[j] == 1)
                .mapToDouble(j -> scale[j])
                .max()
                .orElse(0);
        double rounding = Math.max(Double.MIN_NORMAL, 1e-16 * largest);
        Arrays.setAll(
                allowed,
                j -> slack
                        * Math.max(
                                rounding, tolerances.absolute()[j] + tolerances.relative()[j] * scale[j]));
    }

    /**
     * Sets the step. Errors in unknowns of higher index are not passed on, and they grow as the step shrinks, so they are
     * weighted by powers of the step. Its unit is the longest step so far, which needs no unit of time.
     */
    void stepping(double tau, double longestAllowed) {
        magnifying = 10 * longestAllowed / tau;
        longestStep = longestStep > 0 ? longestStep : tau;
        shrinking = Math.min(1, tau / longestStep) / INDEX_ALLOWANCE;
    }

    void accepted(double tau) {
        longestStep = Math.max(longestStep, tau);
    }

    /** No step is asked for less than its rounding, which a shorter step would only make worse. */
    private double allowed(int unknown) {
        int derivatives = tolerances.index()[unknown] - 1;
        return derivatives == 0
                ? allowed[unknown]
                : Math.max(
                        allowed[unknown] / Math.pow(shrinking, derivatives),
                        ROUNDING * largest * Math.pow(magnifying, derivatives));
    }

    boolean hasHighIndex() {
        return Arrays.stream(tolerances.index()).anyMatch(index -> index > 1);
    }

    /** The root mean square over some vectors, of the worst unknown. */
    double of(double[]... errors) {
        double[] squares = new double[allowed.length];
        for (double[] error : errors) {
            double[] norms = dae.norms(error);
            for (int j = 0; j < squares.length; j++) {
                double scaled = norms[j] / allowed(j);
                squares[j] += scaled * scaled;
            }
        }
        double worst = 0;
        for (double square : squares) {
            worst = Math.max(worst, square);
        }
        return Math.sqrt(worst / errors.length);
    }
}
