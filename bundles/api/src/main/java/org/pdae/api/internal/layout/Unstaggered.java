package org.pdae.api.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;

/** Takes staggered values to the nodes. They follow a parabola where both neighbours curve the same way, and else a straight line, so a step makes no wiggle. */
final class Unstaggered {
    private Unstaggered() {}

    /** Returns its argument if the points are the nodes. */
    static double[] of(double[] values, Grid points, Grid mesh) {
        int[] axes = IntStream.range(0, mesh.dimensions())
                .filter(a -> points.axis(a).isStaggered())
                .toArray();
        if (axes.length == 0) {
            return values;
        }
        // Each axis bends what is straight along the others, so that their order does not matter.
        double[] sum = new double[mesh.size()];
        for (int bent : axes) {
            List<Axis> now = new ArrayList<>(points.axes());
            double[] moved = values;
            for (int a : IntStream.concat(IntStream.of(axes).filter(a -> a != bent), IntStream.of(bent))
                    .toArray()) {
                moved = along(moved, now.get(a), mesh.axis(a), new Grid(now).stride(a), a == bent ? axes.length : 0);
                now.set(a, mesh.axis(a));
            }
            Vectors.add(1.0 / axes.length, moved, sum);
        }
        return sum;
    }

    /** The bend is taken so many times. */
    private static double[] along(double[] values, Axis from, Axis to, int stride, double bending) {
        int lines = values.length / from.size();
        double[] moved = new double[lines * to.size()];
        double[] line = new double[from.size()];
        double[] bends = new double[from.size()];
        for (int l = 0; l < lines; l++) {
            int first = l / stride * stride * from.size() + l % stride;
            Arrays.setAll(line, i -> values[first + i * stride]);
            Arrays.setAll(bends, i -> bending == 0 ? 0 : bending * bend(line, from, i));
            for (int node = 0; node < to.size(); node++) {
                int low = node - 1 + from.first();
                double below = to.node(node) - from.node(low);
                double above = from.node(low + 1) - to.node(node);
                double straight = below == 0
                        ? at(line, low)
                        : above == 0
                                ? at(line, low + 1)
                                : at(line, low) + below / (below + above) * (at(line, low + 1) - at(line, low));
                moved[l / stride * stride * to.size() + l % stride + node * stride] =
                        straight - below * above * lesser(at(bends, low), at(bends, low + 1));
            }
        }
        return moved;
    }

    /** Half the second derivative; 0 on a side. */
    private static double bend(double[] line, Axis axis, int i) {
        return axis.has(i - 1) && axis.has(i + 1)
                ? ((at(line, i + 1) - line[i]) / axis.distance(i, i + 1)
                                - (line[i] - at(line, i - 1)) / axis.distance(i - 1, i))
                        / axis.distance(i - 1, i + 1)
                : 0;
    }

    private static double lesser(double a, double b) {
        return a > 0 && b > 0 ? Math.min(a, b) : a < 0 && b < 0 ? Math.max(a, b) : 0;
    }

    private static double at(double[] line, int i) {
        return line[i < 0 ? i + line.length : i < line.length ? i : i - line.length];
    }
}
