package org.pdae.solvers.frontal;

/** Joins two places if either has an entry in the row of the other. A neighbour may be listed twice. */
final class Graph {
    /** The neighbours of a place are those from start[place] to before start[place + 1]. */
    final int[] start;

    final int[] neighbours;

    Graph(Pattern pattern) {
        int size = pattern.size();
        start = new int[size + 1];
        for (int row : pattern.rows) {
            start[row + 1]++;
        }
        for (int place = 0; place < size; place++) {
            start[place + 1] += start[place] + pattern.start[place + 1] - pattern.start[place];
        }
        neighbours = new int[start[size]];
        int[] next = start.clone();
        for (int column = 0; column < size; column++) {
            for (int e = pattern.start[column]; e < pattern.start[column + 1]; e++) {
                neighbours[next[column]++] = pattern.rows[e];
                neighbours[next[pattern.rows[e]]++] = column;
            }
        }
    }

    int size() {
        return start.length - 1;
    }
}
