package org.pdae.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Stencil;

/** How the positions along one axis take a value or a derivative from the nodes of another, which are staggered against them or not.
 *
 * @param order that of the derivative
 */
record AxisReading(int order, List<Run> runs) {
    /** A place within this share of a cell from a node is that node. */
    private static final double AT_NODE = 1e-9;

    /** One weight of each of the positions from {@code from} to before {@code to}: that of the node so much further on. */
    record Run(int from, int to, int shift, double[] weights) {}

    /** The weights of consecutive nodes, which on a periodic axis may lie beyond its ends. */
    record Window(int first, double[] weights) {}

    /** The derivative at a place for each position.
     *
     * @param inward whether a derivative on a side does without the value there, if that has no cell
     */
    static AxisReading at(Axis source, int positions, IntToDoubleFunction place, int order, boolean inward) {
        return of(source, positions, order, i -> List.of(window(source, place.applyAsDouble(i), order, inward)));
    }

    /** The first derivative as the difference over each cell of an axis. */
    static AxisReading across(Axis source, Axis own) {
        return of(
                source,
                own.size(),
                1,
                i -> own.width(i) == 0
                        ? List.of(window(source, own.node(i), 1, false))
                        : List.of(
                                scaled(window(source, own.edge(i), 0, false), 1 / own.width(i)),
                                scaled(window(source, own.edge(i - 1), 0, false), -1 / own.width(i))));
    }

    /** The mean over each cell of the axis against which the source is staggered. */
    static AxisReading over(Axis source, Axis own) {
        return of(source, own.size(), 0, i -> {
            int below = i - 1 + source.first();
            double both = source.width(below) + source.width(below + 1);
            return List.of(new Window(
                    below, new double[] {source.width(below) / both, source.width(below + 1) / both}));
        });
    }

    AxisReading magnitudes() {
        return new AxisReading(
                0,
                runs.stream()
                        .map(run -> new Run(
                                run.from,
                                run.to,
                                run.shift,
                                DoubleStream.of(run.weights).map(Math::abs).toArray()))
                        .toList());
    }

    private static Window scaled(Window window, double factor) {
        return new Window(
                window.first,
                DoubleStream.of(window.weights).map(weight -> factor * weight).toArray());
    }

    /** The fewest nodes that give second order, as nearly centred as the sides allow. */
    private static Window window(Axis source, double place, int order, boolean inward) {
        double length = source.extent().length();
        int turns =
                source.isPeriodic() ? (int) Math.floor((place - source.extent().low()) / length) : 0;
        int low = source.locate(place - turns * length) + turns * source.size();
        double share = (place - source.node(low)) / source.distance(low, low + 1);
        boolean onNode = Math.abs(share - Math.rint(share)) < AT_NODE;
        int node = low + (onNode ? (int) Math.rint(share) : 0);
        boolean onSide = onNode && !(source.has(node - 1) && source.has(node + 1));
        int margin = inward && onSide && order > 0 && source.isStaggered() ? 1 : 0;
        int wanted = !onNode ? 2 * Math.max(1, order) : order == 0 ? 1 : onSide ? order + 2 : 3;
        int count = source.isPeriodic() ? wanted : Math.min(wanted, source.size() - 2 * margin);
        int centred = node - (count - 1) / 2;
        int first = source.isPeriodic() ? centred : Math.max(margin, Math.min(centred, source.size() - margin - count));
        return new Window(
                first,
                weights(
                        source,
                        first,
                        count,
                        source.distance(first, node) + (onNode ? 0 : share * source.distance(low, low + 1)),
                        order));
    }

    /** By Taylor's series of the polynomial, from its first node to a place at some distance. */
    private static double[] weights(Axis source, int first, int count, double distance, int order) {
        double[] weights = new double[count];
        double factor = 1;
        for (int m = order; m < count; m++) {
            Vectors.add(factor, Stencil.through(source, first, 0, count - 1, m).weights(), weights);
            factor *= distance / (m - order + 1);
        }
        return weights;
    }

    private static AxisReading of(Axis source, int positions, int order, IntFunction<List<Window>> windows) {
        Map<Integer, double[]> byShift = new TreeMap<>();
        for (int i = 0; i < positions; i++) {
            for (Window window : windows.apply(i)) {
                for (int k = 0; k < window.weights.length; k++) {
                    byShift.computeIfAbsent(
                                            Math.floorMod(window.first + k, source.size()) - i,
                                            shift -> new double[positions])[i] +=
                            window.weights[k];
                }
            }
        }
        List<Run> runs = new ArrayList<>();
        byShift.forEach((shift, weights) -> {
            for (int from = 0, to = 0; to <= positions; to++) {
                if (to == positions || weights[to] == 0) {
                    if (to > from) {
                        runs.add(new Run(from, to, shift, weights));
                    }
                    from = to + 1;
                }
            }
        });
        return new AxisReading(order, List.copyOf(runs));
    }
}
