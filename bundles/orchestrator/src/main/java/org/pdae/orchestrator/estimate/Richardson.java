package org.pdae.orchestrator.estimate;

import java.util.function.UnaryOperator;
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

    /** The next terms of a field's error are taken to be at most so many times its difference from the nearer companion. */
    private static final double DOUBT_OVER_DIFFERENCE = 3;

    /** With this, an error that only the run's own grid has is still within three times what is reported. */
    private static final double ALONE = 4;

    /**
     * Where a solution is singular, the difference from a coarser grid is about the error, whatever the order. But where all
     * three grids smear it, they differ little from each other, and the error may be so many times that.
     */
    private static final double MOST_IF_SMEARED = 5;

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

        /** The same for one value alone, whose error changes erratically with where the nodes lie beside a jump. */
        double doubtAlone(double left) {
            return ALONE * doubt(left);
        }

        double total(int place) {
            return Richardson.total(space[place], time[place], doubt(unexplained[place]));
        }
    }

    /**
     * What else bears on the order.
     *
     * @param shared the first difference at the nodes of the farther grid, which may miss the peak of both. The order
     *     is then lower at the peak if the solution is singular there, and not otherwise, so the mean of the two serves
     * @param spread takes values from there to the nodes of the nearer grid
     * @param noise the error of the steps about this time if they differ from grid to grid, and else 0
     * @param smeared whether each coarser grid flattens the solution by a large part
     */
    record Evidence(double[] shared, UnaryOperator<double[]> spread, double noise, boolean smeared) {}

    /** Parts of opposite sign cancel. But each is known only roughly, so half of their sizes stays. */
    static double total(double space, double time, double doubt) {
        return Math.max(Math.max(Math.abs(space + time), (Math.abs(space) + Math.abs(time)) / 2), doubt);
    }

    /**
     * @param first the nearer companion less the run
     * @param second the farther less the nearer, at its own nodes; ignored if there is none
     * @param time the error of the steps
     *
     */
    Errors errors(double[] first, double[] second, double[] time, Evidence evidence) {
        double size = largest(first);
        boolean shown = far > near && near > 1 && size > ABOVE_NOISE * evidence.noise;
        double observed = shown ? order(largest(second) / Math.sqrt(size * largest(evidence.shared))) : lowest;
        int formal = observed > (lowest + highest) / 2.0 ? highest : lowest;
        double share = share(observed, evidence.smeared ? MOST_IF_SMEARED : 1);
        double[] space = new double[first.length];
        Vectors.add(share, first, space);
        double[] unexplained = new double[second.length];
        if (far > near && near > 1) {
            Vectors.add(1, evidence.shared, unexplained);
            Vectors.add(-1 / growth(formal), second, unexplained);
        }
        // A single number may agree with the nearer companion by chance. A whole field does not, whatever the farther
        // one does.
        double mostDoubt = first.length == 1 ? Double.POSITIVE_INFINITY : DOUBT_OVER_DIFFERENCE * size;
        return new Errors(
                space,
                time,
                evidence.spread.apply(unexplained),
                share,
                mostDoubt,
                share(formal, 1) * size + largest(time));
    }

    private double share(double order, double most) {
        return Math.min(most, 1 / Math.max(0, Math.pow(near, order) - 1));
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
