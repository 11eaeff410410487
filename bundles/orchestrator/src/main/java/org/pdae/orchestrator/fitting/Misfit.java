package org.pdae.orchestrator.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.pdae.api.Numbers;
import org.pdae.api.internal.numerics.Vectors;

/** What the residuals of a fit say of its errors: whether the grid is fine enough, and the data scatter as those assume. */
record Misfit(FitPlan plan, Trial trial, int freedom) {
    /** A numerical error above this share of the residual is not small beside it. */
    private static final double SMALL = 0.1;

    /** Residuals that are so many times their sigmas, or series of which one is so many times larger, are worth a word. */
    private static final double SCATTERED = 2;

    private static final double UNLIKE = 100;

    /** Neighbouring residuals are alike by chance up to so many standard deviations, and harmlessly up to the correlation. */
    private static final double CHANCE = 2.5;

    private static final double ALIKE = 0.5;

    /** Residuals below this share of the data are the last digits of those. */
    private static final double EXACT = 1e-7;

    /** The errors are those of the model's values, and not numbers if the run has no estimate. */
    List<String> warnings(double[] errors) {
        double numerical = rms(plan.weighted(errors));
        double[] data = plan.weightedData();
        List<String> warnings = new ArrayList<>();
        if (numerical > SMALL * trial.residual() && numerical > EXACT * rms(data)) {
            warnings.add("the error of the grid and the steps, " + Numbers.show(numerical, 2)
                    + ", is not small beside the residual of " + Numbers.show(trial.residual(), 2)
                    + ", so the parameters may be off by more than their errors. "
                    + (plan.settings().get("accuracy").isPresent()
                            ? "Ask for a smaller accuracy"
                            : "Raise space.points, or ask for an accuracy"));
        } else if (trial.residual() > EXACT * rms(data)) {
            IntStream.range(0, plan.series().size())
                    .filter(s -> isSystematic(plan.of(s, trial.residuals())))
                    .forEach(
                            s -> warnings.add(
                                    "the residuals of " + plan.series().get(s).label()
                                            + " follow a pattern, so the model misses something, and the errors are too small"));
        }
        if (plan.hasSigma() && freedom > 0 && trial.cost() > SCATTERED * Math.sqrt(freedom) + 1) {
            warnings.add("the residuals are " + Numbers.show(trial.cost() / Math.sqrt(freedom), 2)
                    + " times their sigma, so the errors are too small by as much");
        }
        DoubleSummaryStatistics sizes = IntStream.range(0, plan.series().size())
                .mapToDouble(s -> rms(plan.of(s, trial.residuals())))
                .summaryStatistics();
        DoubleSummaryStatistics values = IntStream.range(0, plan.series().size())
                .mapToDouble(s -> rms(plan.of(s, data)))
                .summaryStatistics();
        if (!plan.hasSigma()
                && (values.getMax() > UNLIKE * values.getMin() || sizes.getMax() > UNLIKE * sizes.getMin())) {
            warnings.add("the series differ widely in size, and the largest decides the fit. Give each its sigma");
        }
        if (!plan.hasSigma() && freedom == 0) {
            warnings.add("there are no more data than parameters, so the errors are unknown. Give the data a sigma");
        }
        return warnings;
    }

    private static double rms(double[] numbers) {
        return Math.sqrt(Vectors.dot(numbers, numbers) / numbers.length);
    }

    private static boolean isSystematic(double[] residuals) {
        double correlation = Vectors.dot(Arrays.copyOf(residuals, residuals.length - 1), residuals, 1)
                / Vectors.dot(residuals, residuals);
        return correlation > Math.max(ALIKE, CHANCE / Math.sqrt(residuals.length));
    }
}
