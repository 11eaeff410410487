package org.pdae.api.internal.cells;

import java.util.Arrays;
import org.pdae.api.result.Frame;
import org.pdae.api.space.Grid;

/** Readings at the points of {@code output.probes}. */
public final class Probes {
    private Probes() {}

    /** Returns an unknown's value at a point; not a number while a domain that moves does not hold it. */
    public static double at(Frame frame, String unknown, double[] point) {
        Grid grid = frame.grid();
        double[] inside = new double[point.length];
        Arrays.setAll(
                inside,
                a -> Math.max(
                        grid.axis(a).extent().low(),
                        Math.min(grid.axis(a).extent().high(), point[a])));
        return Interpolation.isInside(grid, point) ? frame.at(unknown, inside) : Double.NaN;
    }
}
