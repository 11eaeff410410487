package org.pdae.api.time;

import java.util.Arrays;

/**
 * The coefficients of a Runge-Kutta method.
 *
 * @param a the matrix, by rows; it must be invertible
 * @param b the weights
 * @param c the nodes
 */
public record Tableau(double[][] a, double[] b, double[] c) {
    /** Checks the shapes. */
    public Tableau {
        if (b.length == 0
                || a.length != b.length
                || c.length != b.length
                || Arrays.stream(a).anyMatch(row -> row.length != b.length)) {
            throw new IllegalArgumentException("a tableau of s stages needs an s × s matrix, s weights and s nodes");
        }
    }

    /** Returns the number of stages. */
    public int stages() {
        return b.length;
    }
}
