package org.pdae.elements.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.pdae.api.internal.layout.Continuum;

/** Functions by their values at the points of a mesh. */
public final class Piecewise implements Continuum {
    /** An element whose last coefficient is this share of a function's range holds a jump, where a polynomial would overshoot. */
    private static final double ROUGH = 1e-2;

    private final List<Line> lines;
    private final double[][] values;

    /** By function and axis: the elements that get straight lines between their points. */
    private final BitSet[][] rough;

    /** Takes over the values of each function. */
    public Piecewise(Mesh mesh, double[][] values) {
        this.values = values;
        lines = mesh.lines;
        rough = new BitSet[values.length][lines.size()];
        for (int j = 0; j < values.length; j++) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (double value : values[j]) {
                least = value < least ? value : least;
                most = value > most ? value : most;
            }
            for (int a = 0; a < lines.size(); a++) {
                rough[j][a] = rough(mesh, a, values[j], ROUGH * (most - least));
            }
        }
    }

    private static BitSet rough(Mesh mesh, int axis, double[] values, double limit) {
        Line line = mesh.line(axis);
        BitSet rough = new BitSet();
        for (int first : mesh.rows(axis)) {
            double[] row = mesh.row(axis, first, values);
            for (int e = 0; e < line.elements(); e++) {
                if (Math.abs(line.rule(e).coefficient(line.degrees[e], row, line.start[e])) > limit) {
                    rough.set(e);
                }
            }
        }
        return rough;
    }

    @Override
    public double at(int function, double[] point) {
        double[][] coordinates = new double[point.length][];
        Arrays.setAll(coordinates, a -> new double[] {point[a]});
        return on(function, coordinates)[0];
    }

    @Override
    public double[][] on(double[][] coordinates) {
        double[][] all = new double[values.length][];
        Arrays.setAll(all, j -> on(j, coordinates));
        return all;
    }

    private double[] on(int function, double[][] coordinates) {
        List<AxisMap> maps = new ArrayList<>();
        for (int a = 0; a < lines.size(); a++) {
            Line line = lines.get(a);
            int count = coordinates[a].length;
            AxisMap map = new AxisMap(line.points(), new int[count], new double[count][]);
            for (int i = 0; i < count; i++) {
                int e = line.locate(coordinates[a][i]);
                double within = line.within(e, coordinates[a][i]);
                map.first()[i] = line.start[e];
                map.weights()[i] = rough[function][a].get(e)
                        ? line.rule(e).hats(within)
                        : line.rule(e).basis(within);
            }
            maps.add(map);
        }
        return AxisMap.apply(maps, values[function]);
    }

    /** The points outside the slivers, with each edge once. */
    @Override
    public double[][] coordinates() {
        double[][] all = new double[lines.size()][];
        for (int a = 0; a < all.length; a++) {
            Line line = lines.get(a);
            double[] places = new double[line.points()];
            int count = 0;
            for (int e = 0; e < line.elements(); e++) {
                boolean shared = e > 0 && !line.isSliver(e - 1);
                for (int q = line.start[e] + (shared ? 1 : 0); q < line.start[e + 1] && !line.isSliver(e); q++) {
                    places[count++] = line.place[q];
                }
            }
            all[a] = Arrays.copyOf(places, count);
        }
        return all;
    }

    @Override
    public double integral(int function) {
        return AxisMap.apply(
                lines.stream()
                        .map(line -> new AxisMap(line.points(), new int[1], new double[][] {line.weight}))
                        .toList(),
                values[function])[0];
    }
}
