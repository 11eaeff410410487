package org.pdae.elements.adapt;

import java.util.function.IntToDoubleFunction;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.elements.mesh.Line;
import org.pdae.elements.mesh.Lobatto;
import org.pdae.elements.mesh.Mesh;

/** The Legendre coefficients of some functions along one axis, in units of the errors that they may have. */
final class Spectra {
    /** The last coefficient but one counts this much: it is larger, but the last may vanish by symmetry. */
    private static final double LAST_BUT_ONE = 0.4;

    final Line line;

    /** Every row of points along the axis, of every function. */
    final double[][] rows;

    /** By element: the error of its polynomial, as the last coefficients show it. */
    final double[] tails;

    Spectra(Mesh mesh, int axis, double[][] functions, double[] allowed) {
        line = mesh.line(axis);
        int[] firsts = mesh.rows(axis);
        rows = new double[functions.length * firsts.length][];
        tails = new double[line.elements()];
        for (int r = 0; r < rows.length; r++) {
            double[] row = mesh.row(axis, firsts[r % firsts.length], functions[r / firsts.length]);
            Vectors.scale(1 / Math.max(Double.MIN_NORMAL, allowed[r / firsts.length]), row, row);
            rows[r] = row;
            for (int e = 0; e < tails.length; e++) {
                Lobatto rule = line.rule(e);
                double tail = tail(
                        rule.coefficient(rule.degree - 1, row, line.start[e]),
                        rule.coefficient(rule.degree, row, line.start[e]));
                // What is not a number, as at a pole on a wall, is no reason to refine.
                tails[e] = tail > tails[e] ? tail : tails[e];
            }
        }
    }

    private static double tail(double lastButOne, double last) {
        return Math.max(LAST_BUT_ONE * Math.abs(lastButOne), Math.abs(last));
    }

    /** The size of a coefficient of an element, in the row where it is largest. */
    double size(int element, int k) {
        double most = 0;
        for (double[] row : rows) {
            most = Math.max(most, Math.abs(line.rule(element).coefficient(k, row, line.start[element])));
        }
        return most;
    }

    /** The lowest degree at which some coefficients, given by their sizes, still end below a limit; one more than they have if none does. */
    static int degreeFor(IntToDoubleFunction sizes, int degree, int least, double limit) {
        int lowest = degree + 1;
        double last = sizes.applyAsDouble(degree);
        while (lowest > least) {
            double before = sizes.applyAsDouble(lowest - 2);
            if (!(tail(before, last) <= limit)) {
                break;
            }
            last = before;
            lowest--;
        }
        return lowest;
    }

    /** By what factor an element's coefficients fall with each degree, over their upper half. */
    double decay(int element) {
        int p = line.degrees[element];
        int middle = (p + 1) / 2;
        return Math.pow(tail(size(element, middle - 1), size(element, middle)) / tails[element], 1.0 / (p - middle));
    }

    /**
     * Where in an element its fine detail lies, from -1 at the low end to 1 at the high one. The coefficients of what lies at
     * the high end share their sign, and those of what lies at the low end alternate.
     */
    double leaning(int element) {
        Lobatto rule = line.rule(element);
        double low = 0;
        double high = 0;
        for (double[] row : rows) {
            double atLow = 0;
            double atHigh = 0;
            for (int k = rule.degree - 3; k <= rule.degree; k++) {
                double coefficient = rule.coefficient(k, row, line.start[element]);
                atLow = coefficient - atLow;
                atHigh += coefficient;
            }
            low = Math.max(low, Math.abs(atLow));
            high = Math.max(high, Math.abs(atHigh));
        }
        return (high - low) / (high + low);
    }
}
