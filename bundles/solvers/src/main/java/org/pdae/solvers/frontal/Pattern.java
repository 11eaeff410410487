package org.pdae.solvers.frontal;

/** Where the entries of a square matrix lie. Those of column j are the ones from start[j] to before start[j + 1]. */
final class Pattern {
    final int[] start;
    final int[] rows;

    Pattern(int[] start, int[] rows) {
        this.start = start;
        this.rows = rows;
    }

    int size() {
        return start.length - 1;
    }
}
