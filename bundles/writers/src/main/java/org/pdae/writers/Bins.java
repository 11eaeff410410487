package org.pdae.writers;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pdae.api.space.Grid;

/** The nodes of a grid, merged into as many cells as a page has room for. Each keeps its least and its greatest value. */
final class Bins {
    /** About one for each pixel across the picture of a field. */
    private static final int MOST_PER_AXIS = 800;

    private final Grid grid;
    private final int[] counts;
    private final int size;

    Bins(Grid grid, double cells) {
        this.grid = grid;
        counts = grid.axes().stream()
                .mapToInt(axis -> (int) Math.min(
                        Math.min(axis.size(), MOST_PER_AXIS),
                        grid.size() <= cells ? axis.size() : Math.pow(cells, 1.0 / grid.dimensions())))
                .toArray();
        size = Arrays.stream(counts).reduce(1, (a, b) -> a * b);
    }

    void add(double t, double[] values, Envelope into) {
        if (size == values.length) {
            into.add(t, values.clone(), values.clone());
            return;
        }
        double[] low = new double[size];
        double[] high = new double[low.length];
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        for (int p = 0; p < values.length; p++) {
            int cell = 0;
            for (int a = counts.length - 1; a >= 0; a--) {
                cell = cell * counts[a]
                        + (int) ((long) grid.index(p, a)
                                * counts[a]
                                / grid.axis(a).size());
            }
            low[cell] = Math.min(low[cell], values[p]);
            high[cell] = Math.max(high[cell], values[p]);
        }
        into.add(t, low, high);
    }

    /** The centres of the cells, axis by axis. */
    List<double[]> axes() {
        return IntStream.range(0, counts.length).mapToObj(this::centres).toList();
    }

    private double[] centres(int a) {
        long nodes = grid.axis(a).size();
        IntUnaryOperator first = bin -> (int) ((bin * nodes + counts[a] - 1) / counts[a]);
        return Envelope.rounded(
                IntStream.range(0, counts[a])
                        .mapToDouble(bin -> (grid.axis(a).node(first.applyAsInt(bin))
                                        + grid.axis(a).node(first.applyAsInt(bin + 1) - 1))
                                / 2),
                10);
    }
}
