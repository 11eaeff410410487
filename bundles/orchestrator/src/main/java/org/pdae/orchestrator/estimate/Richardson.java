package org.pdae.orchestrator.estimate;

import java.util.Arrays;
import org.pdae.api.internal.numerics.Vectors;

/**
 * Richardson's rule for some numbers of a run, with the order that three grids show.
 *
 * @param near how many times wider than the run's the cells of the nearer companion are
 * @param far the same for the other; 0 if there is none
 * @param lowest the lower of the scheme's orders, for the first and the second derivative
 * @param highest the higher
 *
 */
record Richardson(double near, double far, int lowest, int highest) {
    /** Differences between grids below so many times the error of adaptive steps show no order. */
    private static final double ABOVE_NOISE = 2;

    private static final double DOUBT_OVER_DIFFERENCE = 3;

    /** Orders are told apart to this. */
    private static final double ORDER_STEP = 0.02;

    /**
     * The errors of the numbers.
     *
     * @param space that which the grid causes, with its sign
     * @param time that which the steps cause, with its sign
     * @param unexplained by how much the run differs from what its companions predict for it
     * @param share the part of the difference from the nearer companion that is taken for the run's error
     * @param mostDoubt the most that the next terms of the error are taken to be
     * @param expected the largest error if the scheme has its order
     */
    record Errors(
            double[] space, double[] time, double[] unexplained, double share, double mostDoubt, double expected) {
        /** Where the leading term of an error passes through 0, the next ones remain. They show in what is left unexplained. */
        double doubt(double left) {
            return Math.min(mostDoubt, share / 2 * Math.abs(left));
        }

        double total(int place) {
            return Richardson.total(space[place], time[place], doubt(unexplained[place]));
        }
    }

    /** Parts of opposite sign cancel. But each is known only roughly, so half of their sizes stays. */
    static double total(double space, double time, double doubt) {
        return Math.max(Math.max(Math.abs(space + time), (Math.abs(space) + Math.abs(time)) / 2), doubt);
    }

    /**
     * @param first the nearer companion less the run
     * @param second the farther less the nearer; ignored if there is none
     * @param time the error of the steps
     * @param noise how large that is about this time if the steps differ from grid to grid, and else 0
     */
    Errors errors(double[] first, double[] second, double[] time, double noise) {
        double size = largest(first);
        boolean shown = far > near && near > 1 && size > ABOVE_NOISE * noise;
        double observed = shown ? order(largest(second) / size) : lowest;
        int formal = observed > (lowest + highest) / 2.0 ? highest : lowest;
        double share = share(observed);
        double[] space = new double[first.length];
        double[] unexplained = new double[first.length];
        Arrays.setAll(space, k -> share * first[k]);
        if (far > near && near > 1) {
            double growth = growth(formal);
            Arrays.setAll(unexplained, k -> first[k] - second[k] / growth);
        }
        // A single number may agree with the nearer companion by chance. A whole field does not, whatever the farther
        // one does.
        double mostDoubt = first.length == 1 ? Double.POSITIVE_INFINITY : DOUBT_OVER_DIFFERENCE * size;
        return new Errors(space, time, unexplained, share, mostDoubt, share(formal) * size + largest(time));
    }

    /** Where a solution is singular, the difference from one coarser grid is about the error. So more is never taken. */
    private double share(double order) {
        return 1 / Math.max(1, Math.pow(near, order) - 1);
    }

    /** The second difference over the first. */
    private double growth(double order) {
        return (Math.pow(far, order) - Math.pow(near, order)) / (Math.pow(near, order) - 1);
    }

    private double order(double growth) {
        double order = highest;
        while (order > 2 * ORDER_STEP && growth(order - ORDER_STEP / 2) > growth) {
            order -= ORDER_STEP;
        }
        return order;
    }

    static double largest(double[] values) {
        return Vectors.largest(values, 0, values.length);
    }

    static double[] minus(double[] a, double[] b) {
        double[] difference = a.clone();
        Vectors.add(-1, b, difference);
        return difference;
    }
}
