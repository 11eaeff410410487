package org.pdae.api.internal.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.pdae.api.Workers;

/** One cycle of GMRES. A complex vector counts as a real one of twice the length. */
public final class Gmres {
    /** The customary length of a cycle. */
    private static final int CYCLE = 30;

    /** With more values than this a complex basis would pass half a gigabyte, so the cycle is halved. */
    private static final int LARGE = 1_000_000;

    private final int length;

    /** Prepares for vectors of a size. */
    public Gmres(int size) {
        length = size > LARGE ? CYCLE / 2 : CYCLE;
    }

    /** Returns the iterations of a cycle that does not reach its goal. */
    public int length() {
        return length;
    }

    /** Returns the y in the Krylov space for which right - operator(y) is least, stopping once that is within the goal. */
    public double[][] cycle(double[][] right, double goal, UnaryOperator<double[][]> operator) {
        List<double[][]> basis = new ArrayList<>();
        double[][] triangle = new double[length][length + 1];
        double[] cos = new double[length];
        double[] sin = new double[length];
        double[] rotated = new double[length + 1];
        rotated[0] = Vectors.norm(right);
        double[][] next = Vectors.copy(right);
        double nextNorm = rotated[0];
        for (int j = 0; j < length && Math.abs(rotated[j]) > goal; j++) {
            Workers.checkCancelled();
            for (double[] part : next) {
                Vectors.scale(1 / nextNorm, part, part);
            }
            basis.add(next);
            next = operator.apply(next);
            double[] column = triangle[j];
            for (int i = 0; i <= j; i++) {
                column[i] = Vectors.dot(next, basis.get(i));
                Vectors.add(-column[i], basis.get(i), next);
            }
            nextNorm = Vectors.norm(next);
            for (int i = 0; i < j; i++) {
                double upper = cos[i] * column[i] + sin[i] * column[i + 1];
                column[i + 1] = cos[i] * column[i + 1] - sin[i] * column[i];
                column[i] = upper;
            }
            double pivot = Math.hypot(column[j], nextNorm);
            cos[j] = column[j] / pivot;
            sin[j] = nextNorm / pivot;
            column[j] = pivot;
            rotated[j + 1] = -sin[j] * rotated[j];
            rotated[j] *= cos[j];
        }
        double[][] y = new double[right.length][right[0].length];
        for (int j = basis.size() - 1; j >= 0; j--) {
            double weight = rotated[j] / triangle[j][j];
            Vectors.add(-weight, triangle[j], rotated, 0, j);
            Vectors.add(weight, basis.get(j), y);
        }
        return y;
    }
}
