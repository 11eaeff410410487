package org.pdae.api.space;

import java.util.Arrays;

/**
 * Weights on consecutive nodes, counted from the node that the stencil belongs to.
 *
 * @param first the offset of the first weight; 0 or less
 * @param weights the weights, which reach at least to offset 0
 */
public record Stencil(int first, double[] weights) {
    /** Checks that the stencil covers its own node. */
    public Stencil {
        if (first > 0 || first + weights.length <= 0) {
            throw new IllegalArgumentException("a stencil must cover its own node, if only with a weight of 0");
        }
    }

    /**
     * Returns the most accurate difference for a derivative at a node, from the nodes at the offsets first to last. It
     * differentiates the polynomial through them, so it is right on graded axes too.
     */
    public static Stencil through(Axis axis, int node, int first, int last, int derivative) {
        double[] weights = new double[last - first + 1];
        double[] taylor = new double[derivative + 1];
        for (int k = first; k <= last; k++) {
            // The derivatives at the node of the Lagrange polynomial of k, built up factor by factor.
            Arrays.fill(taylor, 0);
            taylor[0] = 1;
            for (int other = first; other <= last; other++) {
                if (other != k) {
                    double root = axis.distance(node, node + other);
                    double gap = axis.distance(node + other, node + k);
                    for (int m = derivative; m >= 0; m--) {
                        taylor[m] = ((m > 0 ? m * taylor[m - 1] : 0) - root * taylor[m]) / gap;
                    }
                }
            }
            weights[k - first] = taylor[derivative];
        }
        return new Stencil(first, weights);
    }

    /** Returns the offset of the last weight. */
    public int last() {
        return first + weights.length - 1;
    }

    /** Returns the weight at an offset; 0 outside the stencil. */
    public double weight(int offset) {
        return offset < first || offset > last() ? 0 : weights[offset - first];
    }

    /** Returns factor * this + otherFactor * other. */
    public Stencil combine(double factor, Stencil other, double otherFactor) {
        int from = Math.min(first, other.first);
        double[] sum = new double[Math.max(last(), other.last()) - from + 1];
        for (int k = 0; k < sum.length; k++) {
            sum[k] = factor * weight(from + k) + otherFactor * other.weight(from + k);
        }
        return new Stencil(from, sum);
    }
}
