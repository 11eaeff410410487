package org.pdae.solvers.frontal;

/**
 * The dense operations on real or complex columns. A column is an array, or two in a row for its real and imaginary parts. The loops
 * over rows give all arrays one index, since the JIT vectorises no others.
 *
 * <p>A factored column holds U above the diagonal, the reciprocal of the pivot on it, and L below.
 */
enum Arithmetic {
    REAL(1) {
        @Override
        double magnitude(double[][] a, int row, int column) {
            return Math.abs(a[column][row]);
        }

        @Override
        void divide(double[][] a, int k, int size) {
            double[] x = a[k];
            double inverse = 1 / x[k];
            x[k] = inverse;
            for (int i = k + 1; i < size; i++) {
                x[i] *= inverse;
            }
        }

        @Override
        void forward(double[][] l, int from, int to, int size, double[][] y, int first, int end) {
            int j = first;
            for (; j + 1 < end; j += 2) {
                forwardPair(l, from, to, size, y[j], y[j + 1]);
            }
            for (int k = from; k < to && j < end; k += 4) {
                double[] x = y[j];
                int next = Math.min(k + 4, to);
                triangle(l, k, next, x);
                subtractColumns(l, k, next, x, next, size);
            }
        }

        private void forwardPair(double[][] l, int from, int to, int size, double[] x, double[] y) {
            for (int k = from; k < to; k += 4) {
                int next = Math.min(k + 4, to);
                triangle(l, k, next, x);
                triangle(l, k, next, y);
                subtract(
                        l,
                        k,
                        next,
                        x,
                        y,
                        next,
                        size,
                        x[k],
                        at(x, k + 1, next),
                        at(x, k + 2, next),
                        at(x, k + 3, next),
                        y[k],
                        at(y, k + 1, next),
                        at(y, k + 2, next),
                        at(y, k + 3, next));
            }
        }

        /** Solves with the four rows and columns of L from k on, or fewer. */
        private void triangle(double[][] l, int k, int end, double[] x) {
            if (k + 1 < end) {
                x[k + 1] -= l[k][k + 1] * x[k];
            }
            if (k + 2 < end) {
                x[k + 2] -= l[k][k + 2] * x[k] + l[k + 1][k + 2] * x[k + 1];
            }
            if (k + 3 < end) {
                x[k + 3] -= l[k][k + 3] * x[k] + l[k + 1][k + 3] * x[k + 1] + l[k + 2][k + 3] * x[k + 2];
            }
        }

        @Override
        void backward(double[][] u, int pivots, int size, double[][] y) {
            double[] x = y[0];
            for (int k = pivots; k < size; k += 4) {
                subtractColumns(u, k, Math.min(k + 4, size), x, 0, pivots);
            }
            for (int end = pivots; end > 0; end -= 4) {
                int k = Math.max(0, end - 4);
                for (int i = end - 1; i >= k; i--) {
                    double sum = x[i];
                    for (int j = i + 1; j < end; j++) {
                        sum -= u[j][i] * x[j];
                    }
                    x[i] = sum * u[i][i];
                }
                subtractColumns(u, k, end, x, 0, k);
            }
        }

        /** Takes from some rows of x up to four columns, each times its own value of x. */
        private void subtractColumns(double[][] a, int k, int end, double[] x, int from, int to) {
            double x0 = x[k];
            double x1 = at(x, k + 1, end);
            double x2 = at(x, k + 2, end);
            double x3 = at(x, k + 3, end);
            double[] a0 = a[k];
            double[] a1 = a[Math.min(k + 1, end - 1)];
            double[] a2 = a[Math.min(k + 2, end - 1)];
            double[] a3 = a[end - 1];
            for (int i = from; i < to; i++) {
                x[i] -= (x0 * a0[i] + x1 * a1[i]) + (x2 * a2[i] + x3 * a3[i]);
            }
        }
    },

    COMPLEX(2) {
        @Override
        double magnitude(double[][] a, int row, int column) {
            return Math.abs(a[2 * column][row]) + Math.abs(a[2 * column + 1][row]);
        }

        @Override
        void divide(double[][] a, int k, int size) {
            double[] re = a[2 * k];
            double[] im = a[2 * k + 1];
            double scale = 1 / magnitude(a, k, k);
            double c = scale * re[k];
            double s = scale * im[k];
            double inverseRe = scale * c / (c * c + s * s);
            double inverseIm = -scale * s / (c * c + s * s);
            re[k] = inverseRe;
            im[k] = inverseIm;
            for (int i = k + 1; i < size; i++) {
                double x = re[i];
                double y = im[i];
                re[i] = x * inverseRe - y * inverseIm;
                im[i] = x * inverseIm + y * inverseRe;
            }
        }

        @Override
        void forward(double[][] l, int from, int to, int size, double[][] y, int first, int end) {
            for (int j = first; j < end; j++) {
                double[] re = y[2 * j];
                double[] im = y[2 * j + 1];
                for (int k = from; k < to; k += 2) {
                    int next = Math.min(k + 2, to);
                    if (k + 1 < next) {
                        subtractEntry(l, k + 1, k, re, im);
                    }
                    subtractColumns(l, k, next, re, im, next, size);
                }
            }
        }

        @Override
        void backward(double[][] u, int pivots, int size, double[][] y) {
            double[] re = y[0];
            double[] im = y[1];
            for (int k = pivots; k < size; k += 2) {
                subtractColumns(u, k, Math.min(k + 2, size), re, im, 0, pivots);
            }
            for (int end = pivots; end > 0; end -= 2) {
                int k = Math.max(0, end - 2);
                overPivot(u, end - 1, re, im);
                if (k + 1 < end) {
                    subtractEntry(u, k, k + 1, re, im);
                    overPivot(u, k, re, im);
                }
                subtractColumns(u, k, end, re, im, 0, k);
            }
        }

        private void overPivot(double[][] u, int k, double[] re, double[] im) {
            double x = re[k];
            re[k] = x * u[2 * k][k] - im[k] * u[2 * k + 1][k];
            im[k] = x * u[2 * k + 1][k] + im[k] * u[2 * k][k];
        }

        private void subtractEntry(double[][] a, int row, int k, double[] re, double[] im) {
            re[row] -= a[2 * k][row] * re[k] - a[2 * k + 1][row] * im[k];
            im[row] -= a[2 * k][row] * im[k] + a[2 * k + 1][row] * re[k];
        }

        /** Takes from some rows of a vector one or two columns, each times its own value of that. */
        private void subtractColumns(double[][] a, int k, int end, double[] re, double[] im, int from, int to) {
            double c = at(re, k + 1, end);
            double s = at(im, k + 1, end);
            subtract(a, 2 * k, 2 * end, re, im, from, to, re[k], -im[k], c, -s, im[k], re[k], s, c);
        }
    };

    /** The number of arrays in a column. */
    final int parts;

    Arithmetic(int parts) {
        this.parts = parts;
    }

    /** The sum of the magnitudes of an entry's parts. */
    abstract double magnitude(double[][] a, int row, int column);

    /** Makes the diagonal entry of column k a pivot. */
    abstract void divide(double[][] a, int k, int size);

    /** Applies the pivots from one to before another to the columns of y from first to before end. */
    abstract void forward(double[][] l, int from, int to, int size, double[][] y, int first, int end);

    /** Solves with U for the values of y at the pivots. Those after them are known. */
    abstract void backward(double[][] u, int pivots, int size, double[][] y);

    private static double at(double[] x, int k, int end) {
        return k < end ? x[k] : 0;
    }

    /** Takes two combinations of up to four arrays from x and y, so that each value loaded serves twice. Nearly all time goes here. */
    private static void subtract(
            double[][] a,
            int k,
            int end,
            double[] x,
            double[] y,
            int from,
            int to,
            double x0,
            double x1,
            double x2,
            double x3,
            double y0,
            double y1,
            double y2,
            double y3) {
        if (x0 == 0 && x1 == 0 && x2 == 0 && x3 == 0 && y0 == 0 && y1 == 0 && y2 == 0 && y3 == 0) {
            return;
        }
        double[] a0 = a[k];
        double[] a1 = a[Math.min(k + 1, end - 1)];
        double[] a2 = a[Math.min(k + 2, end - 1)];
        double[] a3 = a[end - 1];
        for (int i = from; i < to; i++) {
            double b0 = a0[i];
            double b1 = a1[i];
            double b2 = a2[i];
            double b3 = a3[i];
            // With the products summed in pairs, Java 17 does not vectorise this.
            x[i] = x[i] - x0 * b0 - x1 * b1 - x2 * b2 - x3 * b3;
            y[i] = y[i] - y0 * b0 - y1 * b1 - y2 * b2 - y3 * b3;
        }
    }
}
