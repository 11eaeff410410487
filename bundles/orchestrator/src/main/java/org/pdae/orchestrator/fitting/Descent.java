package org.pdae.orchestrator.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.util.Pair;
import org.pdae.api.internal.numerics.Vectors;

/** Goes down from a trial to the nearest minimum, by the method of Levenberg and Marquardt. */
final class Descent {
    /**
     * What a step could still remove, in standard deviations of a datum, which is how many standard errors it would go. Below the
     * first, the noise of adaptive steps may hide a gain. Below the second, a fit has converged.
     */
    private static final double NEAR = 0.03;

    private static final double CONVERGED = 1e-4;

    /** Where the model meets the data exactly, steps shorter than this share of the parameters end the search. */
    private static final double SHORTEST = 1e-9;

    /** Round figures. The hardest of NIST's problems take some hundred trials. */
    private static final int MOST_TRIALS = 400;

    private static final int MOST_POLISHES = 20;
    private static final int MOST_IN_VAIN = 3;

    /** One that has not beaten another minimum after so many trials is given up. */
    private static final int PATIENCE = 30;

    /** The optimiser ends when a step gains, and promises, less than this share. */
    private static final double LEAST_GAIN = 1e-9;

    /** The damping keeps the first step short, so the optimiser's own bound on it is no use. */
    private static final double UNBOUNDED = 1e100;

    private final List<FitPlan.Free> parameters;
    private final Function<double[], Optional<Trial>> model;
    private final double toBeat;
    private Trial best;
    private int trials;

    /** The model has no trial where its run fails. The cost to beat is that of another minimum, or infinite. */
    Descent(List<FitPlan.Free> parameters, Function<double[], Optional<Trial>> model, Trial start, double toBeat) {
        this.toBeat = toBeat;
        this.parameters = parameters;
        this.model = model;
        best = start;
    }

    Trial end() {
        Chart chart;
        Trial from;
        do {
            from = best;
            chart = new Chart(parameters, from);
            optimise(chart);
        } while (chart.isLeftBy(best.point()) && best.cost() < from.cost() && trials < MOST_TRIALS && !isBeaten());
        if (!isBeaten()) {
            polish();
        }
        return best;
    }

    private boolean isBeaten() {
        return trials >= PATIENCE && best.cost() > toBeat;
    }

    /** Whether it has ended where the slopes still promise a gain that counts. */
    static boolean fallsShort(List<FitPlan.Free> parameters, Trial trial) {
        LinearModel linear = new LinearModel(new Chart(parameters, trial), trial);
        return linear.removable() > trial.residual() && !isShort(linear.step(), Math.sqrt(SHORTEST));
    }

    private static boolean isShort(double[] step, double length) {
        return Vectors.largest(step, 0, step.length) < length;
    }

    private boolean isWithin(LinearModel linear, double deviations) {
        return linear.removable() <= deviations * best.residual() || isShort(linear.step(), SHORTEST);
    }

    private void optimise(Chart chart) {
        if (isWithin(new LinearModel(chart, best), NEAR)) {
            return;
        }
        double[] first = chart.coordinates(best.point());
        Trial start = best;
        int rows = best.residuals().length + first.length;
        try {
            new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(UNBOUNDED)
                    .withCostRelativeTolerance(LEAST_GAIN)
                    .withParameterRelativeTolerance(SHORTEST)
                    .optimize(new LeastSquaresBuilder()
                            .start(first)
                            .target(new double[rows])
                            .parameterValidator(coordinates -> new ArrayRealVector(chart.within(coordinates.toArray())))
                            .model(coordinates -> {
                                Optional<Trial> trial = Arrays.equals(coordinates.toArray(), first)
                                        ? Optional.of(start)
                                        : at(chart.point(coordinates.toArray()));
                                double[] residuals =
                                        trial.map(Trial::residuals).orElse(new double[] {UNBOUNDED * start.cost()});
                                // The optimiser uses the slopes only of a trial that it accepts, which is then the
                                // best.
                                return new Pair<>(
                                        new ArrayRealVector(Arrays.copyOf(residuals, rows)),
                                        new LinearModel(chart, best).damped());
                            })
                            .checker((iteration, previous, current) -> isBeaten()
                                    || chart.isLeftBy(best.point())
                                    || isWithin(new LinearModel(chart, best), NEAR))
                            .maxEvaluations(Math.max(1, MOST_TRIALS - trials))
                            .maxIterations(MOST_TRIALS)
                            .build());
        } catch (MathIllegalStateException spent) {
            // It has run out of trials or of digits. What it has reached is judged by its slopes.
        }
    }

    private Optional<Trial> at(double[] point) {
        trials++;
        Optional<Trial> trial = model.apply(point);
        best = trial.filter(own -> own.cost() < best.cost()).orElse(best);
        return trial;
    }

    /**
     * Near the minimum the slopes are better than the differences of the costs, so a trial counts if it leaves less to remove.
     * In a curved valley that may take a few steps.
     */
    private void polish() {
        Chart chart = new Chart(parameters, best);
        Trial last = best;
        for (int k = 0, inVain = 0;
                k < MOST_POLISHES && inVain < MOST_IN_VAIN && !isWithin(new LinearModel(chart, best), CONVERGED);
                k++) {
            Optional<Trial> next = model.apply(
                    chart.point(Vectors.plus(chart.coordinates(last.point()), 1, new LinearModel(chart, last).step())));
            if (next.isEmpty()) {
                return;
            }
            last = next.get();
            boolean gains = last.cost() < Math.hypot(best.cost(), NEAR * best.residual())
                    && new LinearModel(chart, last).removable() < new LinearModel(chart, best).removable();
            best = gains ? last : best;
            inVain = gains ? 0 : inVain + 1;
        }
    }
}
