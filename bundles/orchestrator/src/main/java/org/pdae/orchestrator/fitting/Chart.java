package org.pdae.orchestrator.fitting;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.FastMath;
import org.pdae.api.internal.numerics.Vectors;

/**
 * Coordinates for the parameters near one point. Each goes as the logarithm of its parameter, so that units do not
 * matter and decades are near, and as the parameter itself close to 0, so that it can change its sign.
 */
final class Chart {
    /** Close to 0 is within this share of the value at the point. */
    private static final double CLOSE = 0.1;

    /** One that is within this share of that may belong there. One that is further out may be on its way to the other sign. */
    private static final double LEFT = 0.02;

    private final List<FitPlan.Free> parameters;
    private final double[] scales;

    /** A parameter that is 0 gets the size at which it would matter. */
    Chart(List<FitPlan.Free> parameters, Trial at) {
        this.parameters = parameters;
        scales = IntStream.range(0, parameters.size())
                .mapToDouble(k -> {
                    double size = at.point()[k] != 0
                            ? CLOSE * Math.abs(at.point()[k])
                            : at.cost() / Vectors.norm(at.slopes().get()[k]);
                    return size > 0 && Double.isFinite(size) ? size : 1;
                })
                .toArray();
    }

    double[] coordinates(double[] point) {
        return IntStream.range(0, scales.length)
                .mapToDouble(k -> coordinate(k, point[k]))
                .toArray();
    }

    /** The nearest coordinates within the bounds. */
    double[] within(double[] coordinates) {
        return IntStream.range(0, scales.length)
                .mapToDouble(k -> Math.max(
                        coordinate(k, parameters.get(k).low()),
                        Math.min(coordinate(k, parameters.get(k).high()), coordinates[k])))
                .toArray();
    }

    /** The nearest point within them. On a bound it is that bound to the last digit. */
    double[] point(double[] coordinates) {
        return IntStream.range(0, scales.length)
                .mapToDouble(k -> {
                    FitPlan.Free free = parameters.get(k);
                    return coordinates[k] <= coordinate(k, free.low())
                            ? free.low()
                            : coordinates[k] >= coordinate(k, free.high())
                                    ? free.high()
                                    : free.clamped(scales[k] * Math.sinh(coordinates[k]));
                })
                .toArray();
    }

    private double coordinate(int parameter, double value) {
        return FastMath.asinh(value / scales[parameter]);
    }

    /** Whether a parameter has come so close to 0 that it needs a chart of its own. */
    boolean isLeftBy(double[] point) {
        return IntStream.range(0, scales.length).anyMatch(k -> point[k] != 0 && Math.abs(point[k]) < LEFT * scales[k]);
    }

    /** The derivatives of the residuals by the coordinates, a row for each datum. A parameter that presses against a bound has none. */
    RealMatrix jacobian(Trial trial) {
        double[][] columns = IntStream.range(0, scales.length)
                .mapToObj(k -> {
                    double value = trial.point()[k];
                    double[] slopes = trial.slopes().get()[k];
                    boolean held = value
                            == (Vectors.dot(slopes, trial.residuals()) > 0
                                    ? parameters.get(k).low()
                                    : parameters.get(k).high());
                    return held ? new double[slopes.length] : Vectors.over(slopes, 1 / Math.hypot(scales[k], value));
                })
                .toArray(double[][]::new);
        return new Array2DRowRealMatrix(columns, false).transpose();
    }
}
