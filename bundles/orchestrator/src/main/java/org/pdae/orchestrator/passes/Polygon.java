package org.pdae.orchestrator.passes;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.internal.cells.Interpolation;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Continuum;
import org.pdae.api.space.Grid;

/** Functions that are linear between the nodes of a grid. */
public record Polygon(Grid grid, double[][] values) implements Continuum {
    /** An unknown's part of a system's vector, at the nodes of any grid on its box. */
    public static double[] sampled(DiscreteSystem system, double[] vector, String unknown, Grid grid) {
        Block block = system.layout().block(unknown);
        if (system instanceof AdaptiveSystem elements) {
            return elements.continuum(vector).on(nodes(grid))[block.number()];
        }
        double[] own = block.atNodes(vector);
        return own.length == grid.size() ? own : new Polygon(block.mesh(), new double[][] {own}).on(nodes(grid))[0];
    }

    /** The coordinates of the nodes along each axis. */
    static double[][] nodes(Grid grid) {
        return grid.axes().stream()
                .map(axis ->
                        IntStream.range(0, axis.size()).mapToDouble(axis::node).toArray())
                .toArray(double[][]::new);
    }

    /** One of all combinations of some coordinates. */
    static double[] point(double[][] coordinates, int number) {
        double[] point = new double[coordinates.length];
        for (int a = 0, rest = number; a < point.length; rest /= coordinates[a++].length) {
            point[a] = coordinates[a][rest % coordinates[a].length];
        }
        return point;
    }

    @Override
    public double at(int function, double[] point) {
        return Interpolation.linear(grid, values[function], point, 0);
    }

    @Override
    public double[][] on(double[][] coordinates) {
        double[][] all = new double[values.length]
                [Stream.of(coordinates).mapToInt(axis -> axis.length).reduce(1, Math::multiplyExact)];
        for (int k = 0; k < all[0].length; k++) {
            double[] point = point(coordinates, k);
            for (int j = 0; j < all.length; j++) {
                all[j][k] = at(j, point);
            }
        }
        return all;
    }

    @Override
    public double[][] coordinates() {
        return nodes(grid);
    }

    @Override
    public double integral(int function) {
        return IntStream.range(0, grid.size())
                .mapToDouble(node -> grid.volume(node) * values[function][node])
                .sum();
    }
}
