package org.pdae.api.internal.numerics;

import org.pdae.api.Workers;
import org.pdae.api.system.Factorization;

/** LU of a band with scaled partial pivoting, real or complex. */
public final class BandFactors implements Factorization {
    /** The diagonal stays the pivot unless another entry is this much larger: a swap widens the band. */
    private static final double SWAP_RATIO = 4;

    /** Between two looks for a cancellation. A round figure, at which they cost nothing even on a narrow band. */
    private static final int COLUMNS_PER_CHECK = 4096;

    private final Band band;
    private final boolean complex;
    private final int[] origin;
    private final int[] lastRow;
    private final int[] lastColumn;
    private final int[] pivot;
    private final double[] re;
    private final double[] im;
    private final double[][] work;

    /**
     * Factors in place.
     *
     * @param im empty for a real matrix
     * @param scale the size of each row, in the band's order; it is overwritten
     */
    public BandFactors(Band band, double[] re, double[] im, double[] scale) {
        this.band = band;
        this.re = re;
        this.im = im;
        complex = im.length > 0;
        origin = band.origin;
        lastRow = band.lastRow;
        lastColumn = band.lastColumn.clone();
        pivot = new int[band.size];
        work = new double[band.isInOrder ? 0 : complex ? 2 : 1][band.size];
        for (int r = 0; r < scale.length; r++) {
            scale[r] = 1 / Math.max(Double.MIN_NORMAL, scale[r]);
        }
        for (int c = 0; c < band.size; c++) {
            choosePivot(c, scale);
            if (complex) {
                eliminateComplex(c);
            } else {
                eliminate(c);
            }
            if (c % COLUMNS_PER_CHECK == 0) {
                Workers.checkCancelled();
            }
        }
    }

    private void choosePivot(int c, double[] weights) {
        int best = c;
        double largest = 0;
        for (int r = c; r <= lastRow[c]; r++) {
            int at = origin[r] + c;
            double magnitude =
                    (Math.abs(re[at]) + (complex ? Math.abs(im[at]) : 0)) * weights[r] * (r == c ? SWAP_RATIO : 1);
            if (magnitude > largest) {
                largest = magnitude;
                best = r;
            }
        }
        if (largest == 0) {
            throw Failures.singular();
        }
        pivot[c] = best;
        if (best != c) {
            int end = Math.max(lastColumn[c], lastColumn[best]);
            for (int k = c; k <= end; k++) {
                swap(re, origin[c] + k, origin[best] + k);
                if (complex) {
                    swap(im, origin[c] + k, origin[best] + k);
                }
            }
            int own = lastColumn[c];
            lastColumn[c] = lastColumn[best];
            lastColumn[best] = own;
            swap(weights, c, best);
        }
    }

    /** Leaves the multipliers below the diagonal, and the pivot's reciprocal on it. */
    private void eliminate(int c) {
        int top = origin[c];
        double inverse = 1 / re[top + c];
        re[top + c] = inverse;
        int end = lastColumn[c];
        for (int r = c + 1; r <= lastRow[c]; r++) {
            int row = origin[r];
            double factor = re[row + c] * inverse;
            if (factor != 0) {
                lastColumn[r] = Math.max(lastColumn[r], end);
                re[row + c] = factor;
                for (int k = c + 1; k <= end; k++) {
                    re[row + k] -= factor * re[top + k];
                }
            }
        }
    }

    private void eliminateComplex(int c) {
        int top = origin[c];
        double a = re[top + c];
        double b = im[top + c];
        double size = Math.abs(a) + Math.abs(b);
        double norm = a / size * a + b / size * b;
        double inverseRe = a / size / norm;
        double inverseIm = -b / size / norm;
        re[top + c] = inverseRe;
        im[top + c] = inverseIm;
        int end = lastColumn[c];
        for (int r = c + 1; r <= lastRow[c]; r++) {
            int row = origin[r];
            double x = re[row + c];
            double y = im[row + c];
            if (x != 0 || y != 0) {
                double fr = x * inverseRe - y * inverseIm;
                double fi = x * inverseIm + y * inverseRe;
                lastColumn[r] = Math.max(lastColumn[r], end);
                re[row + c] = fr;
                im[row + c] = fi;
                for (int k = c + 1; k <= end; k++) {
                    double ur = re[top + k];
                    double ui = im[top + k];
                    re[row + k] -= fr * ur - fi * ui;
                    im[row + k] -= fr * ui + fi * ur;
                }
            }
        }
    }

    @Override
    public void solve(double[]... parts) {
        double[][] ordered = band.isInOrder ? parts : work;
        for (int part = 0; part < work.length; part++) {
            for (int k = 0; k < band.size; k++) {
                work[part][band.place[k]] = parts[part][k];
            }
        }
        if (complex) {
            substitute(ordered[0], ordered[1]);
        } else {
            substitute(ordered[0]);
        }
        for (int part = 0; part < work.length; part++) {
            for (int k = 0; k < band.size; k++) {
                parts[part][k] = work[part][band.place[k]];
            }
        }
    }

    private void substitute(double[] x) {
        for (int c = 0; c < band.size; c++) {
            swap(x, c, pivot[c]);
            double known = x[c];
            for (int r = c + 1; r <= lastRow[c]; r++) {
                x[r] -= re[origin[r] + c] * known;
            }
        }
        for (int r = band.size - 1; r >= 0; r--) {
            int row = origin[r];
            double sum = x[r];
            for (int c = lastColumn[r]; c > r; c--) {
                sum -= re[row + c] * x[c];
            }
            x[r] = sum * re[row + r];
        }
    }

    private void substitute(double[] x, double[] y) {
        for (int c = 0; c < band.size; c++) {
            swap(x, c, pivot[c]);
            swap(y, c, pivot[c]);
            double a = x[c];
            double b = y[c];
            for (int r = c + 1; r <= lastRow[c]; r++) {
                int at = origin[r] + c;
                x[r] -= re[at] * a - im[at] * b;
                y[r] -= re[at] * b + im[at] * a;
            }
        }
        for (int r = band.size - 1; r >= 0; r--) {
            int row = origin[r];
            double a = x[r];
            double b = y[r];
            for (int c = lastColumn[r]; c > r; c--) {
                a -= re[row + c] * x[c] - im[row + c] * y[c];
                b -= re[row + c] * y[c] + im[row + c] * x[c];
            }
            x[r] = a * re[row + r] - b * im[row + r];
            y[r] = a * im[row + r] + b * re[row + r];
        }
    }

    private static void swap(double[] values, int i, int j) {
        double kept = values[i];
        values[i] = values[j];
        values[j] = kept;
    }
}
