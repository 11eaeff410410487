package org.pdae.api.internal.numerics;

/**
 * The dense pieces of a band's elimination, by their sizes. A small one that is used often is unrolled, once for the process. That
 * does the same arithmetic in the same order as the loop, so no result depends on it.
 */
final class Panels {
    /** With more rows or columns, the bytecode would pass the 8000 bytes that the JIT compiles. */
    private static final int LARGEST = 18;

    private static final int MOST_UPDATES = 125;

    /** Writing one costs about as much as so many calls of its loop before the JIT has come. */
    private static final int OFTEN = 300;

    private static final Unrolled.Code[] CODES =
            new Unrolled.Code[Kind.values().length * 2 * (LARGEST + 1) * (LARGEST + 1)];

    /** Threads may race on these counts, which only delays a piece or writes it twice. */
    private static final int[] USES = new int[CODES.length];

    private enum Kind {
        UPDATE,
        FORWARD,
        BACKWARD
    }

    /** A complex number in code; a real one has no imaginary part. */
    private record Pair(Real re, Real im) {
        Pair times(Pair other) {
            return new Pair(
                    re.times(other.re).minus(im.times(other.im)),
                    re.times(other.im).plus(im.times(other.re)));
        }

        Pair minus(Pair other) {
            return new Pair(re.minus(other.re), im.minus(other.im));
        }
    }

    private final Unrolled code = new Unrolled();
    private final boolean complex;

    private Panels(boolean complex) {
        this.complex = complex;
    }

    /** Eliminates below a pivot, which has been inverted, in so many rows and columns after it. */
    static Unrolled.Code update(int rows, int columns, boolean complex) {
        return of(Kind.UPDATE, rows, columns, complex);
    }

    /** Substitutes in so many columns of L, which reach so many rows from the first of them. */
    static Unrolled.Code forward(int columns, int reach, boolean complex) {
        return of(Kind.FORWARD, columns, reach, complex);
    }

    /** The same in so many rows of U. */
    static Unrolled.Code backward(int rows, int reach, boolean complex) {
        return of(Kind.BACKWARD, rows, reach, complex);
    }

    private static Unrolled.Code of(Kind kind, int m, int n, boolean complex) {
        if (m > LARGEST || n > LARGEST || (kind == Kind.UPDATE && m * n > MOST_UPDATES)) {
            return loop(kind, m, n);
        }
        int key = ((2 * kind.ordinal() + (complex ? 1 : 0)) * (LARGEST + 1) + m) * (LARGEST + 1) + n;
        if (USES[key] <= OFTEN || CODES[key] == null) {
            CODES[key] = ++USES[key] > OFTEN ? new Panels(complex).unrolled(kind, m, n) : loop(kind, m, n);
        }
        return CODES[key];
    }

    private Unrolled.Code unrolled(Kind kind, int m, int n) {
        switch (kind) {
            case UPDATE -> unrollUpdate(m, n);
            case FORWARD -> unrollForward(m, n);
            case BACKWARD -> unrollBackward(m, n);
        }
        return code.compile();
    }

    private Pair entry(int row, int column) {
        return new Pair(
                code.at(Unrolled.Array.RE, row, column), complex ? code.at(Unrolled.Array.IM, row, column) : Real.ZERO);
    }

    private Pair element(int index) {
        return new Pair(code.at(Unrolled.Array.X, index), complex ? code.at(Unrolled.Array.Y, index) : Real.ZERO);
    }

    private Pair keep(Pair value) {
        return new Pair(code.keep(value.re), code.keep(value.im));
    }

    private void set(int row, int column, Pair value) {
        code.set(Unrolled.Array.RE, row, column, value.re);
        if (complex) {
            code.set(Unrolled.Array.IM, row, column, value.im);
        }
    }

    private void set(int index, Pair value) {
        code.set(Unrolled.Array.X, index, value.re);
        if (complex) {
            code.set(Unrolled.Array.Y, index, value.im);
        }
    }

    private void unrollUpdate(int rows, int columns) {
        Pair[] top = new Pair[columns + 1];
        for (int c = 0; c <= columns; c++) {
            top[c] = keep(entry(0, c));
        }
        for (int r = 1; r <= rows; r++) {
            Pair factor = keep(entry(r, 0).times(top[0]));
            set(r, 0, factor);
            for (int c = 1; c <= columns; c++) {
                set(r, c, entry(r, c).minus(factor.times(top[c])));
            }
        }
    }

    private void unrollForward(int columns, int reach) {
        Pair[] x = new Pair[reach];
        for (int r = 0; r < reach; r++) {
            Pair sum = element(r);
            for (int c = 0; c < Math.min(r, columns); c++) {
                sum = sum.minus(entry(r, c).times(x[c]));
            }
            x[r] = keep(sum);
            set(r, x[r]);
        }
    }

    private void unrollBackward(int rows, int reach) {
        Pair[] x = new Pair[reach];
        for (int r = reach - 1; r >= 0; r--) {
            Pair sum = element(r);
            for (int c = reach - 1; c > r && r < rows; c--) {
                sum = sum.minus(entry(r, c).times(x[c]));
            }
            x[r] = keep(r < rows ? keep(sum).times(entry(r, r)) : sum);
            if (r < rows) {
                set(r, x[r]);
            }
        }
    }

    private static Unrolled.Code loop(Kind kind, int m, int n) {
        return switch (kind) {
            case UPDATE ->
                (re, im, x, y, rows, first, number) -> PanelLoops.update(re, im, rows, first, first + m, first + n);
            case FORWARD ->
                (re, im, x, y, rows, first, number) ->
                        PanelLoops.forward(re, im, x, y, rows, first, first + m, first + n);
            case BACKWARD ->
                (re, im, x, y, rows, first, number) ->
                        PanelLoops.backward(re, im, x, y, rows, first, first + m, first + n);
        };
    }
}
