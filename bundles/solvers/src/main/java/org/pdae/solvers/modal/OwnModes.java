package org.pdae.solvers.modal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.pdae.api.Workers;
import org.pdae.api.internal.numerics.Dense;
import org.pdae.api.internal.numerics.Vectors;

/**
 * The eigenvectors of a three-point stencil between any other endings, such as Robin conditions. Its matrix is tridiagonal, and symmetric
 * after a diagonal scaling. It is diagonalised on first use, and the transform is a dense product.
 */
final class OwnModes implements Basis {
    /** Just admits 4096 cells, where the eigenvectors take a quarter of a gigabyte. Their cost grows with the cube. */
    static final int MAX_POINTS = 4102;

    /** The unit roundoff. A coupling below this share of its neighbours is 0. */
    private static final double PRECISION = 0x1p-53;

    /** Scales that differ by less than this from those of the cells are theirs, but for rounding. */
    private static final double ROUNDING = 1e-12;

    private final boolean orthonormal;

    private final double[] diagonal;
    /** Entry i couples i and i + 1. */
    private final double[] beside;

    private final double[] scale;
    /** The eigenvectors as rows, and as columns. */
    private double[][] rows = {};

    private double[][] columns = {};

    static OwnModes of(double lower, double upper, List<Ending> endings, int points, String x) throws Direction.Unfit {
        if (points < 3 || points > MAX_POINTS) {
            throw new Direction.Unfit("with these conditions in " + x
                    + " there is no fast transform, and a dense one takes 3 to " + MAX_POINTS + " points");
        }
        double[] low = firstRow(endings.get(0), lower, upper, x);
        double[] high = firstRow(endings.get(1), upper, lower, x);
        double[] diagonal = new double[points];
        double[] above = new double[points - 1];
        double[] below = new double[points - 1];
        Arrays.setAll(diagonal, i -> i == 0 ? low[0] : i == points - 1 ? high[0] : -lower - upper);
        Arrays.setAll(above, i -> i == 0 ? low[1] : upper);
        Arrays.setAll(below, i -> i == points - 2 ? high[1] : lower);
        if (IntStream.range(0, points - 1).anyMatch(i -> !(above[i] * below[i] > 0))) {
            throw new Direction.Unfit("with the conditions in " + x + " the modes are not real");
        }
        return new OwnModes(diagonal, above, below, endings);
    }

    /** Entry i above the diagonal and entry i below it couple i and i + 1, and have one sign. */
    OwnModes(double[] diagonal, double[] above, double[] below, List<Ending> endings) {
        int points = diagonal.length;
        this.diagonal = diagonal;
        beside = new double[points];
        scale = new double[points];
        scale[0] = Math.sqrt(1 + endings.get(0).nodes());
        for (int i = 0; i + 1 < points; i++) {
            beside[i] = Math.copySign(Math.sqrt(above[i] * below[i]), above[i]);
            scale[i + 1] = scale[i] * Math.sqrt(below[i] / above[i]);
        }
        orthonormal = IntStream.range(1, points)
                .allMatch(i -> Math.abs(scale[i] * scale[i]
                                - 1
                                - (i == points - 1 ? endings.get(1).nodes() : 0))
                        < ROUNDING);
    }

    /** The weights of the first node and of the second. Format 1 has stored modes, so the order of operations must stay. */
    private static double[] firstRow(Ending ending, double outward, double inward, String x) throws Direction.Unfit {
        if (ending instanceof Ending.HalfCell cell) {
            return new double[] {cell.exchange() - cell.next(), cell.next()};
        }
        double[] weights = ((Ending.Closed) ending).weights();
        if (Arrays.stream(weights).skip(2).anyMatch(w -> w != 0)) {
            throw new Direction.Unfit("the conditions in " + x + " need differences of three points at most");
        }
        double[] near = Arrays.copyOf(weights, 2);
        return new double[] {-outward - inward + outward * near[0], inward + outward * near[1]};
    }

    double eigenvalue(int mode) {
        diagonalize();
        return diagonal[mode];
    }

    /** The implicit QL iteration. Commons Math's takes ten times as long, since it rotates columns and not whole rows. */
    private synchronized void diagonalize() {
        int n = diagonal.length;
        if (rows.length == n) {
            return;
        }
        double[][] vectors = Dense.identity(n);
        for (int first = 0; first < n; ) {
            int last = first;
            while (last < n - 1
                    && Math.abs(beside[last])
                            > PRECISION
                                    * (Math.abs(diagonal[last])
                                            + Math.abs(diagonal[last + 1])
                                            + Math.abs(beside[last]))) {
                last++;
            }
            if (last == first) {
                first++;
            } else {
                sweep(first, last, vectors);
                Workers.checkCancelled();
            }
        }
        columns = MatrixUtils.createRealMatrix(vectors).transpose().getData();
        rows = vectors;
    }

    /** Chases one shifted rotation from the last row of a block up to its first. */
    private void sweep(int first, int last, double[][] vectors) {
        double half = (diagonal[first + 1] - diagonal[first]) / (2 * beside[first]);
        double bulge =
                diagonal[last] - diagonal[first] + beside[first] / (half + Math.copySign(Math.hypot(half, 1), half));
        double sin = 1;
        double cos = 1;
        double carried = 0;
        for (int i = last - 1; i >= first; i--) {
            double across = sin * beside[i];
            double along = cos * beside[i];
            double length = Math.max(Double.MIN_NORMAL, Math.sqrt(across * across + bulge * bulge));
            beside[i + 1] = length;
            sin = across / length;
            cos = bulge / length;
            double below = diagonal[i + 1] - carried;
            double moved = (diagonal[i] - below) * sin + 2 * cos * along;
            carried = sin * moved;
            diagonal[i + 1] = below + carried;
            bulge = cos * moved - along;
            rotate(vectors[i], vectors[i + 1], cos, sin);
        }
        diagonal[first] -= carried;
        beside[first] = bulge;
        beside[last] = 0;
    }

    private static void rotate(double[] a, double[] b, double cos, double sin) {
        for (int k = 0; k < a.length; k++) {
            double x = a[k];
            double y = b[k];
            a[k] = cos * x - sin * y;
            b[k] = sin * x + cos * y;
        }
    }

    @Override
    public void transform(double[][] lines, boolean forward) {
        diagonalize();
        int n = diagonal.length;
        double[][] matrix = forward ? columns : rows;
        double[][] factors = new double[lines.length][n + 3];
        for (int l = 0; l < lines.length; l++) {
            for (int i = 0; i < n; i++) {
                factors[l][i] = forward ? lines[l][i] / scale[i] : lines[l][i];
            }
            Arrays.fill(lines[l], 0);
        }
        // Four rows of the matrix serve all lines while they are in cache.
        for (int i = 0; i < n; i += 4) {
            for (int l = 0; l < lines.length; l++) {
                addFour(
                        factors[l],
                        i,
                        matrix[i],
                        matrix[(i + 1) % n],
                        matrix[(i + 2) % n],
                        matrix[(i + 3) % n],
                        lines[l]);
            }
        }
        for (int l = 0; !forward && l < lines.length; l++) {
            Vectors.multiply(scale, lines[l]);
        }
    }

    private static void addFour(double[] factors, int i, double[] p, double[] q, double[] r, double[] s, double[] out) {
        double a = factors[i];
        double b = factors[i + 1];
        double c = factors[i + 2];
        double d = factors[i + 3];
        for (int k = 0; k < out.length; k++) {
            out[k] += a * p[k] + b * q[k] + (c * r[k] + d * s[k]);
        }
    }

    @Override
    public boolean isOrthonormal() {
        return orthonormal;
    }
}
