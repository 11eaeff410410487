package org.pdae.api.internal.numerics;

/** The pieces of {@link Panels} for any size. The matrix is real if its imaginary part is empty. */
final class PanelLoops {
    private PanelLoops() {}

    static void update(double[] re, double[] im, int[] origin, int c, int lastRow, int lastColumn) {
        boolean complex = im.length > 0;
        int top = origin[c];
        double inverseRe = re[top + c];
        double inverseIm = complex ? im[top + c] : 0;
        for (int r = c + 1; r <= lastRow; r++) {
            int row = origin[r];
            double x = re[row + c];
            double y = complex ? im[row + c] : 0;
            if (x == 0 && y == 0) {
                continue;
            }
            double fr = x * inverseRe - y * inverseIm;
            double fi = x * inverseIm + y * inverseRe;
            re[row + c] = fr;
            if (complex) {
                im[row + c] = fi;
                for (int k = c + 1; k <= lastColumn; k++) {
                    double ur = re[top + k];
                    double ui = im[top + k];
                    re[row + k] -= fr * ur - fi * ui;
                    im[row + k] -= fr * ui + fi * ur;
                }
            } else {
                for (int k = c + 1; k <= lastColumn; k++) {
                    re[row + k] -= fr * re[top + k];
                }
            }
        }
    }

    static void forward(double[] re, double[] im, double[] x, double[] y, int[] origin, int first, int end, int reach) {
        for (int c = first; c < end; c++) {
            double a = x[c];
            double b = y[c];
            if (im.length > 0) {
                for (int r = c + 1; r < reach; r++) {
                    int at = origin[r] + c;
                    x[r] -= re[at] * a - im[at] * b;
                    y[r] -= re[at] * b + im[at] * a;
                }
            } else {
                for (int r = c + 1; r < reach; r++) {
                    x[r] -= re[origin[r] + c] * a;
                }
            }
        }
    }

    static void backward(
            double[] re, double[] im, double[] x, double[] y, int[] origin, int first, int end, int reach) {
        for (int r = end - 1; r >= first; r--) {
            int row = origin[r];
            double a = x[r];
            if (im.length > 0) {
                double b = y[r];
                for (int c = reach - 1; c > r; c--) {
                    a -= re[row + c] * x[c] - im[row + c] * y[c];
                    b -= re[row + c] * y[c] + im[row + c] * x[c];
                }
                x[r] = a * re[row + r] - b * im[row + r];
                y[r] = a * im[row + r] + b * re[row + r];
            } else {
                for (int c = reach - 1; c > r; c--) {
                    a -= re[row + c] * x[c];
                }
                x[r] = a * re[row + r];
            }
        }
    }
}
