package org.pdae.orchestrator.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.pdae.api.Numbers;
import org.pdae.api.internal.numerics.Vectors;

/** How well the data determine the parameters at a minimum, as far as the model is linear there. */
final class Uncertainty {
    /** A parameter has no influence if doubling it would change the model by less than this share of the data. */
    private static final double IDLE = 1e-9;

    /** With each parameter's influence as its unit: a combination that changes the model by less is lost in the errors of the slopes. */
    private static final double LOST = 1e-6;

    /** A parameter takes part in a combination with more than this share. */
    private static final double PART = 0.02;

    /** With an error above this share of its value, a parameter is less than two errors from 0. */
    private static final double OPEN = 0.5;

    /** Above this correlation, one parameter is what leaves another open. */
    private static final double TIED = 0.95;

    private final FitPlan plan;
    private final Trial trial;
    private final double[] influences;
    private final double[] strengths;
    private final RealMatrix combinations;

    /** That of the parameters in those units, for data of the variance 1. */
    private final RealMatrix covariance;

    private final int freedom;

    Uncertainty(FitPlan plan, Trial trial) {
        this.plan = plan;
        this.trial = trial;
        double[][] slopes = trial.slopes().get();
        double size = Vectors.norm(plan.weightedData()) + trial.cost();
        influences = IntStream.range(0, slopes.length)
                .mapToDouble(k -> {
                    double influence = Vectors.norm(slopes[k]);
                    return influence
                                            * Math.max(
                                                    Math.abs(trial.point()[k]),
                                                    trial.point()[k] == 0
                                                            ? 1
                                                            : Math.abs(plan.parameters()
                                                                    .get(k)
                                                                    .start()))
                                    > IDLE * size
                            ? influence
                            : 0;
                })
                .toArray();
        SingularValueDecomposition parts = new SingularValueDecomposition(new Array2DRowRealMatrix(
                        IntStream.range(0, slopes.length)
                                .mapToObj(k -> Vectors.over(
                                        slopes[k], influences[k] > 0 ? influences[k] : Double.POSITIVE_INFINITY))
                                .toArray(double[][]::new),
                        false)
                .transpose());
        strengths = parts.getSingularValues();
        combinations = parts.getV();
        covariance = covariance(strength -> strength > LOST ? 1 / (strength * strength) : 0);
        freedom = plan.size()
                - (int) DoubleStream.of(strengths)
                        .filter(strength -> strength > LOST)
                        .count();
    }

    private RealMatrix covariance(DoubleUnaryOperator variance) {
        return combinations
                .multiply(MatrixUtils.createRealDiagonalMatrix(
                        DoubleStream.of(strengths).map(variance).toArray()))
                .multiply(combinations.transpose());
    }

    /** The number of data less that of the combinations which they determine. */
    int freedom() {
        return freedom;
    }

    /** Those with an influence that take part in a combination which is lost. */
    private int[] lost() {
        RealMatrix projector = covariance(strength -> strength > LOST ? 0 : 1);
        return parameters()
                .filter(k -> influences[k] > 0 && projector.getEntry(k, k) > PART * PART)
                .toArray();
    }

    private IntStream parameters() {
        return IntStream.range(0, influences.length);
    }

    /** The standard errors. That of a parameter which the data leave open is infinite. */
    double[] errors() {
        double deviation =
                plan.hasSigma() ? 1 : freedom > 0 ? trial.cost() / Math.sqrt(freedom) : Double.POSITIVE_INFINITY;
        double[] errors = parameters()
                .mapToDouble(k -> influences[k] == 0
                        ? Double.POSITIVE_INFINITY
                        : deviation * Math.sqrt(covariance.getEntry(k, k)) / influences[k])
                .toArray();
        IntStream.of(lost()).forEach(k -> errors[k] = Double.POSITIVE_INFINITY);
        return errors;
    }

    /** Parameters that only act together have 1 or -1. */
    double[][] correlation() {
        RealMatrix all = covariance(strength -> Math.pow((strength > LOST ? strength : LOST * PART * PART), -2));
        return parameters()
                .mapToObj(i -> parameters()
                        .mapToDouble(j -> i == j
                                ? 1
                                : influences[i] == 0 || influences[j] == 0
                                        ? 0
                                        : Math.max(
                                                -1,
                                                Math.min(
                                                        1,
                                                        all.getEntry(Math.min(i, j), Math.max(i, j))
                                                                / Math.sqrt(all.getEntry(i, i) * all.getEntry(j, j)))))
                        .toArray())
                .toArray(double[][]::new);
    }

    private String names(IntStream chosen) {
        List<String> names =
                chosen.mapToObj(k -> plan.parameters().get(k).name()).toList();
        return (names.size() > 1 ? String.join(", ", names.subList(0, names.size() - 1)) + " and " : "")
                + names.get(names.size() - 1);
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        int[] weak = lost();
        if (weak.length > 0) {
            warnings.add(
                    "the data cannot tell "
                            + names(IntStream.of(weak))
                            + " apart: other values of them fit as well. Fix one, or add data that depend on them in another way");
        }
        double[] errors = errors();
        double[][] correlation = correlation();
        for (int k = 0; k < errors.length; k++) {
            FitPlan.Free free = plan.parameters().get(k);
            double value = trial.point()[k];
            int own = k;
            int[] tied = parameters()
                    .filter(other -> other != own && Math.abs(correlation[own][other]) > TIED)
                    .toArray();
            if (influences[k] == 0) {
                warnings.add(free.name() + " has no influence on the data at its value of " + Numbers.show(value)
                        + ", so they say nothing of it");
            } else if (value == free.low() || value == free.high()) {
                warnings.add(free.name() + " rests on its " + (value == free.low() ? "lower" : "upper") + " bound of "
                        + Numbers.show(value) + ", so the errors are only a guide. Widen the bounds, or fix it");
            } else if (errors[k] > OPEN * Math.abs(value) && freedom > 0 && Arrays.binarySearch(weak, k) < 0) {
                warnings.add("the data hardly determine " + free.name()
                        + (tied.length > 0
                                ? ": they can hardly tell it from " + names(IntStream.of(tied))
                                : ", unless it is 0"));
            }
        }
        if (Descent.fallsShort(plan.parameters(), trial)) {
            warnings.add(
                    "the fit has not converged: the slopes promise a better one, which its trials have not found. Start from fitted.yaml, or tighten integrator.tolerance");
        }
        return warnings;
    }
}
