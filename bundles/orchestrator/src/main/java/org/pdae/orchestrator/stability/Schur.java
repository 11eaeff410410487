package org.pdae.orchestrator.stability;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/** The eigenvalues and eigenvectors of a small complex matrix, by the QR algorithm. Commons Math has them for real ones only. */
final class Schur {
    /** Wilkinson's shift needs two or three sweeps for an eigenvalue. After so many another shift breaks a cycle. */
    private static final int STUBBORN = 10;

    private static final int MOST_SWEEPS = 100;

    private static final double PRECISION = Math.ulp(1.0);

    /** Eigenvalues that agree to this share are one, and their vectors stay apart. */
    private static final double SAME = 1e-9;

    private final int n;

    /** The matrix on its way to a triangle, and below it the rotations so far: real and imaginary parts. */
    private final double[][] re;

    private final double[][] im;

    /** The matrix is given by its columns, each as a real and an imaginary part. */
    Schur(List<double[][]> columns) {
        n = columns.size();
        re = new double[2 * n][n];
        im = new double[2 * n][n];
        for (int j = 0; j < n; j++) {
            for (int i = 0; i < Math.min(n, columns.get(j)[0].length); i++) {
                re[i][j] = columns.get(j)[0][i];
                im[i][j] = columns.get(j)[1][i];
            }
            re[n + j][j] = 1;
        }
        for (int j = 0; j < n - 2; j++) {
            for (int i = n - 2; i > j; i--) {
                rotate(i, at(i, j), at(i + 1, j));
            }
        }
        triangulate();
    }

    private Complex at(int row, int column) {
        return new Complex(re[row][column], im[row][column]);
    }

    private void triangulate() {
        for (int last = n - 1, sweeps = 0; last > 0; ) {
            int first = last;
            while (first > 0
                    && at(first, first - 1).abs()
                            > PRECISION
                                    * (at(first, first).abs()
                                            + at(first - 1, first - 1).abs())) {
                first--;
            }
            if (first > 0) {
                re[first][first - 1] = 0;
                im[first][first - 1] = 0;
            }
            if (first == last || sweeps == MOST_SWEEPS) {
                last--;
                sweeps = 0;
                continue;
            }
            Complex shift = ++sweeps % STUBBORN == 0
                    ? at(last, last).add(at(last, last - 1).abs())
                    : wilkinson(last);
            rotate(first, at(first, first).subtract(shift), at(first + 1, first));
            for (int k = first + 1; k < last; k++) {
                rotate(k, at(k, k - 1), at(k + 1, k - 1));
            }
        }
    }

    /** The eigenvalue of the last two rows that is nearer to their corner. */
    private Complex wilkinson(int last) {
        Complex half = at(last - 1, last - 1).subtract(at(last, last)).divide(2);
        Complex root = half.multiply(half)
                .add(at(last - 1, last).multiply(at(last, last - 1)))
                .sqrt();
        return at(last, last)
                .add(half.add(root).abs() < half.subtract(root).abs() ? half.add(root) : half.subtract(root));
    }

    /** The similarity in two neighbouring rows and columns that takes (a, b) to a multiple of (1, 0). */
    private void rotate(int k, Complex a, Complex b) {
        if (b.abs() == 0) {
            return;
        }
        double length = Math.hypot(a.abs(), b.abs());
        double c = a.abs() / length;
        Complex s = (c == 0 ? Complex.ONE : a.divide(a.abs()))
                .multiply(b.conjugate())
                .divide(length);
        for (int j = 0; j < n; j++) {
            mix(k, j, k + 1, j, c, s.getReal(), s.getImaginary());
        }
        for (int i = 0; i < 2 * n; i++) {
            mix(i, k, i, k + 1, c, s.getReal(), -s.getImaginary());
        }
    }

    /** Takes the entries (x, y) at two places to (c x + s y, c y - conj(s) x). */
    private void mix(int i, int j, int k, int l, double c, double sRe, double sIm) {
        double xRe = re[i][j];
        double xIm = im[i][j];
        re[i][j] = c * xRe + sRe * re[k][l] - sIm * im[k][l];
        im[i][j] = c * xIm + sRe * im[k][l] + sIm * re[k][l];
        re[k][l] = c * re[k][l] - sRe * xRe - sIm * xIm;
        im[k][l] = c * im[k][l] - sRe * xIm + sIm * xRe;
    }

    Complex value(int k) {
        return at(k, k);
    }

    /** Its eigenvector of length 1, as a real and an imaginary part. */
    double[][] vector(int k) {
        Complex[] y = ofTriangle(k, -1);
        double[][] x = new double[2][n];
        for (int i = 0; i < n; i++) {
            int row = n + i;
            Complex entry = IntStream.rangeClosed(0, k)
                    .mapToObj(j -> at(row, j).multiply(y[j]))
                    .reduce(Complex.ZERO, Complex::add);
            x[0][i] = entry.getReal();
            x[1][i] = entry.getImaginary();
        }
        return Parted.unit(x);
    }

    /** How many times a change of the matrix is magnified in an eigenvalue. */
    double condition(int k) {
        return Math.sqrt(IntStream.of(-1, 1)
                .mapToDouble(way -> Stream.of(ofTriangle(k, way))
                        .mapToDouble(entry -> entry.abs() * entry.abs())
                        .sum())
                .reduce(1, (a, b) -> a * b));
    }

    /** The triangle's right eigenvector, which lies upward of the diagonal, for the way -1; and its left one for 1. */
    private Complex[] ofTriangle(int k, int way) {
        Complex[] y = new Complex[n];
        Arrays.fill(y, Complex.ZERO);
        y[k] = Complex.ONE;
        for (int i = k + way; i >= 0 && i < n; i += way) {
            double sumRe = 0;
            double sumIm = 0;
            for (int j = k; j != i; j += way) {
                int row = Math.min(i, j);
                int column = Math.max(i, j);
                sumRe += re[row][column] * y[j].getReal() - im[row][column] * y[j].getImaginary();
                sumIm += re[row][column] * y[j].getImaginary() + im[row][column] * y[j].getReal();
            }
            Complex gap = value(k).subtract(value(i));
            y[i] = gap.abs() <= SAME * value(k).abs() ? Complex.ZERO : new Complex(sumRe, sumIm).divide(gap);
        }
        return y;
    }
}
