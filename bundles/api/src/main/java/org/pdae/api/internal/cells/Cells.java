package org.pdae.api.internal.cells;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Side;
import org.pdae.api.space.Axis;
import org.pdae.expression.Coordinate;

/**
 * The stretches of one axis that some values stand for, each with the point at which smooth data are sampled.
 *
 * @param staggered whether they lie between neighbouring nodes, and not around each node
 */
record Cells(Coordinate x, Axis axis, boolean staggered) {
    /** Returns the node whose cell holds a coordinate. */
    static int nearest(Axis axis, double coordinate) {
        int low = axis.locate(coordinate);
        return Math.floorMod(
                coordinate - axis.node(low) > axis.node(low + 1) - coordinate ? low + 1 : low, axis.size());
    }

    String name() {
        return axis.extent().name(x.axis());
    }

    int size() {
        return axis.size() - (staggered ? axis.first() : 0);
    }

    double point(int cell) {
        return staggered ? axis.edge(cell) : axis.node(cell);
    }

    double low(int cell) {
        return staggered ? axis.node(cell) : axis.edge(cell - 1);
    }

    double high(int cell) {
        return staggered ? axis.node(cell + 1) : axis.edge(cell);
    }

    /** The side on which a cell's point lies, if any. */
    Optional<Side> side(int cell) {
        return staggered || axis.isPeriodic() || (cell > 0 && cell < size() - 1)
                ? Optional.empty()
                : Optional.of(Side.values()[2 * x.axis() + (cell == 0 ? 0 : 1)]);
    }

    /** Whether a cell reaches across the seam of a periodic axis. */
    boolean wraps(int cell) {
        return low(cell) < axis.extent().low() || high(cell) > axis.extent().high();
    }

    /** A cell as stretches within the domain, each a low and a high end. */
    List<double[]> stretches(int cell) {
        Extent extent = axis.extent();
        if (!wraps(cell)) {
            return List.of(new double[] {low(cell), high(cell)});
        }
        boolean below = low(cell) < extent.low();
        return List.of(
                new double[] {extent.low(), high(cell) - (below ? 0 : extent.length())},
                new double[] {low(cell) + (below ? extent.length() : 0), extent.high()});
    }

    /** By how much a cell's mean exceeds its sample, for the polynomial through the samples of it and its neighbours. */
    double curving(int cell, IntToDoubleFunction samples) {
        IntToDoubleFunction slopeTo =
                other -> (samples.applyAsDouble(other) - samples.applyAsDouble(cell)) / (point(other) - point(cell));
        double below = low(cell) - point(cell);
        double above = high(cell) - point(cell);
        if (cell == 0 || cell == size() - 1) {
            return size() == 1 ? 0 : slopeTo.applyAsDouble(cell == 0 ? 1 : cell - 1) * (below + above) / 2;
        }
        double bend = (slopeTo.applyAsDouble(cell + 1) - slopeTo.applyAsDouble(cell - 1))
                / (point(cell + 1) - point(cell - 1));
        double slope = slopeTo.applyAsDouble(cell + 1) - bend * (point(cell + 1) - point(cell));
        return slope * (below + above) / 2 + bend * (below * below + below * above + above * above) / 3;
    }
}
