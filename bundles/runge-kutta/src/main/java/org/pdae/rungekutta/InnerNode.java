package org.pdae.rungekutta;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The place in the middle half of a step where the defect of a collocation polynomial is largest.
 *
 * @param share of the step
 * @param scale makes an estimate from there as large as one from the start
 */
record InnerNode(double share, double scale) {
    /** The peak is flat, so these will do. */
    private static final int PLACES = 100;

    static InnerNode of(Coefficients method) {
        DoubleUnaryOperator nodePolynomial =
                theta -> Math.abs(Arrays.stream(method.tableau.c()).reduce(1, (product, c) -> product * (theta - c)));
        double node = IntStream.range(PLACES / 4, 3 * PLACES / 4)
                .mapToObj(k -> (double) k / PLACES)
                .max(Comparator.comparingDouble(nodePolynomial::applyAsDouble))
                .orElseThrow();
        return new InnerNode(node, nodePolynomial.applyAsDouble(0) / nodePolynomial.applyAsDouble(node));
    }
}
