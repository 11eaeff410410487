package org.pdae.orchestrator.fitting;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.pdae.api.internal.numerics.Vectors;

/** The linear model of the residuals at a trial, in the coordinates of a chart. */
final class LinearModel {
    /** No step is longer, which is a factor of seven. Far from the data a linear model leads to where nothing matters any more. */
    private static final double LONGEST = 2;

    /** A direction that changes the residuals by less than this share of the strongest does so through the errors of the slopes. */
    private static final double FLAT = 1e-8;

    private final RealMatrix jacobian;
    private final SingularValueDecomposition parts;

    /** The residuals along the left singular vectors of the directions that count. */
    private final double[] along;

    /** The least multiple of the unit matrix which, as further rows, keeps the step short enough. */
    private final double damping;

    LinearModel(Chart chart, Trial trial) {
        jacobian = chart.jacobian(trial);
        parts = new SingularValueDecomposition(jacobian);
        double[] all = parts.getU().preMultiply(trial.residuals());
        along = IntStream.range(0, all.length)
                .mapToDouble(k -> parts.getSingularValues()[k] > FLAT * parts.getNorm() ? all[k] : 0)
                .toArray();
        double least = Math.max(Math.sqrt(Double.MIN_NORMAL), FLAT * parts.getNorm());
        damping = DoubleStream.iterate(least, own -> own * Math.sqrt(2))
                .filter(own -> !(Vectors.norm(step(own)) > LONGEST))
                .findFirst()
                .orElseThrow();
    }

    private double[] step(double damped) {
        double[] values = parts.getSingularValues();
        return parts.getV()
                .operate(IntStream.range(0, along.length)
                        .mapToDouble(k -> along[k] == 0 ? 0 : -along[k] / (values[k] + damped / values[k] * damped))
                        .toArray());
    }

    /** That of Gauss and Newton, if it is short enough. */
    double[] step() {
        return step(damping);
    }

    /** The length of the part of the residuals that a change of the parameters could remove. It is 0 at a minimum. */
    double removable() {
        return Vectors.norm(along);
    }

    /** The Jacobian, followed by the rows that damp it. */
    RealMatrix damped() {
        int n = jacobian.getColumnDimension();
        RealMatrix all = new Array2DRowRealMatrix(jacobian.getRowDimension() + n, n);
        all.setSubMatrix(jacobian.getData(), 0, 0);
        IntStream.range(0, n).forEach(k -> all.setEntry(jacobian.getRowDimension() + k, k, damping));
        return all;
    }
}
