package org.pdae.api.internal.numerics;

import java.util.ArrayList;
import java.util.List;
import org.pdae.api.Workers;
import org.pdae.api.system.Factorization;

/** LU of a band with scaled partial pivoting, real or complex. */
public final class BandFactors implements Factorization {

    /** Between two looks for a cancellation. A round figure, at which they cost nothing even on a narrow band. */
    private static final int COLUMNS_PER_CHECK = 4096;

    private final Band band;
    private final boolean complex;
    private final double swapRatio;
    private final int[] origin;
    private final int[] lastRow;
    private final int[] lastColumn;
    private final int[] pivot;
    private final double[] re;
    private final double[] im;
    private final double[][] work;
    private final Panel[] forward;
    private final Panel[] backward;

    /** Whether a row may have grown beyond its place in the band, or may yet. */
    private boolean swapped;

    private record Panel(int first, Unrolled.Code code) {}

    /**
     * Factors in place.
     *
     * @param im empty for a real matrix
     * @param scale the size of each row, in the band's order; it is overwritten
     * @param swapRatio the diagonal stays the pivot unless another entry is so much larger: a swap widens the band
     */
    public BandFactors(Band band, double[] re, double[] im, double[] scale, double swapRatio) {
        this.swapRatio = swapRatio;
        this.band = band;
        this.re = re;
        this.im = im;
        complex = im.length > 0;
        origin = band.origin;
        lastRow = band.lastRow;
        lastColumn = band.lastColumn.clone();
        pivot = new int[band.size];
        swapped = !band.isClosed;
        work = new double[band.isInOrder ? 0 : complex ? 2 : 1][band.size];
        for (int r = 0; r < scale.length; r++) {
            scale[r] = 1 / Math.max(Double.MIN_NORMAL, scale[r]);
        }
        for (int c = 0; c < band.size; c++) {
            choosePivot(c, scale);
            eliminate(c);
            if (c % COLUMNS_PER_CHECK == 0) {
                Workers.checkCancelled();
            }
        }
        forward = panels(true);
        backward = panels(false);
    }

    private void choosePivot(int c, double[] weights) {
        pivot[c] = c;
        int own = origin[c] + c;
        if ((Math.abs(re[own]) + (complex ? Math.abs(im[own]) : 0)) * weights[c] * swapRatio
                > 1) { // No entry exceeds its row's size.
            return;
        }
        int best = c;
        double largest = 0;
        for (int r = c; r <= lastRow[c]; r++) {
            int at = origin[r] + c;
            double magnitude =
                    (Math.abs(re[at]) + (complex ? Math.abs(im[at]) : 0)) * weights[r] * (r == c ? swapRatio : 1);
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
            swapped = true;
            int end = Math.max(lastColumn[c], lastColumn[best]);
            for (int k = c; k <= end; k++) {
                swap(re, origin[c] + k, origin[best] + k);
                if (complex) {
                    swap(im, origin[c] + k, origin[best] + k);
                }
            }
            int last = lastColumn[c];
            lastColumn[c] = lastColumn[best];
            lastColumn[best] = last;
            swap(weights, c, best);
        }
    }

    /** Leaves the multipliers below the diagonal, and the pivot's reciprocal on it. */
    private void eliminate(int c) {
        int at = origin[c] + c;
        double a = re[at];
        double b = complex ? im[at] : 0;
        if (complex) {
            double inverse = 1 / (Math.abs(a) + Math.abs(b));
            double factor = inverse / (a * inverse * a + b * inverse * b);
            im[at] = -b * factor;
            re[at] = a * factor;
        } else {
            re[at] = 1 / a;
        }
        if (swapped) {
            for (int r = c + 1; r <= lastRow[c]; r++) {
                boolean touched = re[origin[r] + c] != 0 || (complex && im[origin[r] + c] != 0);
                lastColumn[r] = touched ? Math.max(lastColumn[r], lastColumn[c]) : lastColumn[r];
            }
        }
        Panels.update(lastRow[c] - c, lastColumn[c] - c, complex).run(re, im, re, im, origin, c, 0);
    }

    /** Cuts the columns into runs that reach the same last row, and have no swap but at their start; or the rows, by their last column. */
    private Panel[] panels(boolean forward) {
        int[] last = forward ? lastRow : lastColumn;
        List<Panel> panels = new ArrayList<>();
        for (int first = 0, next; first < band.size; first = next) {
            next = first + 1;
            while (next < band.size && last[next] == last[first] && (!forward || pivot[next] == next)) {
                next++;
            }
            int reach = last[first] - first + 1;
            panels.add(new Panel(
                    first,
                    forward
                            ? Panels.forward(next - first, reach, complex)
                            : Panels.backward(next - first, reach, complex)));
        }
        return panels.toArray(new Panel[0]);
    }

    @Override
    public void solve(double[]... parts) {
        double[][] ordered = band.isInOrder ? parts : work;
        for (int part = 0; part < work.length; part++) {
            for (int k = 0; k < band.size; k++) {
                work[part][band.place[k]] = parts[part][k];
            }
        }
        substitute(ordered[0], ordered[complex ? 1 : 0]);
        for (int part = 0; part < work.length; part++) {
            for (int k = 0; k < band.size; k++) {
                parts[part][k] = work[part][band.place[k]];
            }
        }
    }

    private void substitute(double[] x, double[] y) {
        for (Panel panel : forward) {
            int c = panel.first;
            if (pivot[c] != c) {
                swap(x, c, pivot[c]);
                if (complex) {
                    swap(y, c, pivot[c]);
                }
            }
            panel.code.run(re, im, x, y, origin, c, 0);
        }
        for (int k = backward.length - 1; k >= 0; k--) {
            backward[k].code.run(re, im, x, y, origin, backward[k].first, 0);
        }
    }

    private static void swap(double[] values, int i, int j) {
        double kept = values[i];
        values[i] = values[j];
        values[j] = kept;
    }
}
