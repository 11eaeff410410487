package org.pdae.analyzers.algebra;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MaxCountExceededException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Eigenvalues of small matrices in any units. */
final class Eigenvalues {
    /** Balancing need only get the orders of magnitude right, which takes a few sweeps; a round figure. */
    private static final int SWEEPS = 10;

    /** As a share of the norm, a few last digits at first. */
    private static final double LEAST_NUDGE = 1e-15;

    private static final double NUDGE_GROWTH = 30;

    private Eigenvalues() {}

    /** The matrix is overwritten. */
    static List<Complex> of(double[][] a) {
        if (a.length == 1) {
            return List.of(new Complex(a[0][0]));
        }
        balance(a);
        RealMatrix matrix = MatrixUtils.createRealMatrix(a);
        double norm = matrix.getNorm();
        if (!(norm > 0 && norm < Double.POSITIVE_INFINITY)) {
            return Collections.nCopies(a.length, Complex.ZERO);
        }
        // The library's thresholds are absolute, and made for this size.
        double scale = 1 / norm;
        EigenDecomposition decomposition = decomposed(matrix.scalarMultiply(scale), LEAST_NUDGE);
        return IntStream.range(0, a.length)
                .mapToObj(k -> new Complex(
                        decomposition.getRealEigenvalue(k) / scale, decomposition.getImagEigenvalue(k) / scale))
                .toList();
    }

    /** The library's iteration can circle for ever about multiple eigenvalues, which a nudge parts. */
    private static EigenDecomposition decomposed(RealMatrix matrix, double nudge) {
        try {
            return new EigenDecomposition(matrix);
        } catch (MaxCountExceededException circling) {
            SplittableRandom random = new SplittableRandom(1);
            double[][] entries = matrix.getData();
            Stream.of(entries).forEach(row -> Arrays.setAll(row, j -> row[j] + nudge * random.nextDouble(-1, 1)));
            return decomposed(MatrixUtils.createRealMatrix(entries), NUDGE_GROWTH * nudge);
        }
    }

    /** A diagonal similarity that evens out rows and columns. Where one of the two is empty, the other does not matter. */
    private static void balance(double[][] a) {
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int i = 0; i < a.length; i++) {
                double row = 0;
                double column = 0;
                for (int j = 0; j < a.length; j++) {
                    row += j == i ? 0 : Math.abs(a[i][j]);
                    column += j == i ? 0 : Math.abs(a[j][i]);
                }
                boolean decoupled = row == 0 || column == 0;
                double factor = decoupled ? 0 : Math.sqrt(column / row);
                for (int j = 0; j < a.length; j++) {
                    if (j != i) {
                        a[i][j] *= factor;
                        a[j][i] = decoupled ? 0 : a[j][i] / factor;
                    }
                }
            }
        }
    }
}
