package org.pdae.assembly;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.InputException;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.api.space.Stencil;

/**
 * A difference for each node of an axis. It is applied as Σ w (neighbour - u), which is exact on constants and
 * keeps the digits that Σ w * neighbour loses on fine grids.
 */
final class AxisOperator {
    final int axis;

    /** That of the derivative which it stands for; 0 for a mere change, which vanishes with the spacing. */
    final int order;

    /** The stencil of the middle node. */
    final Stencil typical;

    private final Axis nodes;
    private final int stride;
    private final Stencil[] low;
    private final Stencil[] high;
    /** The nodes from here to before {@code to} use the typical stencil, and do not wrap around. */
    private final int from;

    private final int to;

    /** On a graded axis, by position: the weights of the two neighbours. Empty unless all stencils end at those. */
    private final double[][] graded;

    private AxisOperator(Grid grid, int axis, int order, Stencil typical, int from, int to, IntFunction<Stencil> at) {
        this.axis = axis;
        this.order = order;
        this.typical = typical;
        this.nodes = grid.axis(axis);
        this.stride = grid.stride(axis);
        this.from = from;
        this.to = to;
        low = IntStream.range(nodes.first(), from).mapToObj(at).toArray(Stencil[]::new);
        high = IntStream.range(to, nodes.first() + nodes.points()).mapToObj(at).toArray(Stencil[]::new);
        boolean narrow = !nodes.isUniform()
                && from == nodes.first() + nodes.points()
                && !nodes.isPeriodic()
                && Stream.of(low).allMatch(own -> own.first() >= -1 && own.last() <= 1);
        graded = (narrow ? IntStream.of(-1, 1) : IntStream.empty())
                .mapToObj(side -> IntStream.rangeClosed(0, low.length)
                        .mapToDouble(i -> i == 0 ? 0 : low[i - 1].weight(side))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** An operator for the interior nodes. */
    static AxisOperator interior(Grid grid, int axis, int order, IntFunction<Stencil> stencils) {
        Axis nodes = grid.axis(axis);
        IntFunction<Stencil> checked = node -> {
            Stencil stencil = stencils.apply(node);
            if (!nodes.has(node + stencil.first()) || !nodes.has(node + stencil.last())) {
                throw new InputException("space.points: the scheme's stencil at node " + node + " reaches past the "
                        + nodes.size() + " nodes of the axis\n  Use more points.");
            }
            return stencil;
        };
        Stencil typical = checked.apply(nodes.size() / 2);
        int end = nodes.first() + nodes.points();
        // Staggered nodes may be evenly spaced but for those on the sides.
        int odd = nodes.isStaggered() ? nodes.first() : 0;
        boolean even = nodes.isUniform() || (odd > 0 && isEvenInside(nodes));
        int from = even ? Math.min(end, Math.max(nodes.first() + odd, odd - typical.first())) : end;
        int to = Math.max(from, Math.min(end - odd, nodes.size() - odd - typical.last()));
        return new AxisOperator(
                grid,
                axis,
                order,
                typical,
                from,
                to,
                nodes.isUniform() && nodes.isPeriodic() ? node -> typical : checked);
    }

    private static boolean isEvenInside(Axis nodes) {
        return IntStream.rangeClosed(1, nodes.points()).allMatch(i -> nodes.width(i) == nodes.spacing());
    }

    /** An operator for a boundary node. */
    static AxisOperator fixed(Grid grid, int axis, int order, Stencil stencil) {
        return new AxisOperator(grid, axis, order, stencil, 0, grid.axis(axis).size(), node -> stencil);
    }

    Stencil at(int position) {
        return position < from ? low[position - nodes.first()] : position < to ? typical : high[position - to];
    }

    boolean isTypicalAt(int position) {
        return position >= from && position < to;
    }

    boolean isSameEverywhere() {
        return nodes.isUniform() && (nodes.isPeriodic() || low.length + high.length == 0);
    }

    /** The difference between the numbers of a node and of its neighbour at an offset. */
    int shift(int position, int offset) {
        return (nodes.isPeriodic() ? Math.floorMod(position + offset, nodes.size()) - position : offset) * stride;
    }

    /** The offset that this shift has wherever the axis does not wrap around. */
    int plainShift(int offset) {
        return offset * stride;
    }

    /** The place of a node's neighbour in the typical stencil; -1 if it lies beyond that, or the axis wraps around. */
    int band(int position, int offset) {
        return offset >= typical.first() && offset <= typical.last() && shift(position, offset) == plainShift(offset)
                ? offset - typical.first()
                : -1;
    }

    /** The weight at an offset as it is applied: that of the node itself follows from the others. */
    double weight(Stencil stencil, int offset) {
        if (offset != 0) {
            return stencil.weight(offset);
        }
        double own = 0;
        for (int other = stencil.first(); other <= stencil.last(); other++) {
            own -= other == 0 ? 0 : stencil.weight(other);
        }
        return own;
    }

    /** Applies it along a line of nodes, to the unknown whose values start at an offset. */
    void apply(double[] u, int offset, Patch.Line line, double[] out) {
        int position = line.position(axis);
        int start = offset + line.node();
        if (line.axis() != axis) {
            apply(position, u, start, line.step(), out, 0, line.count());
            return;
        }
        if (graded.length > 0) {
            for (int k = 0, p = start, step = line.step(); k < line.count(); k++, p += step) {
                out[k] =
                        graded[0][position + k] * (u[p - step] - u[p]) + graded[1][position + k] * (u[p + step] - u[p]);
            }
            return;
        }
        for (int k = 0; k < line.count(); ) {
            int end = isTypicalAt(position + k) ? Math.min(line.count(), to - position) : k + 1;
            apply(position + k, u, start, line.step(), out, k, end);
            k = end;
        }
    }

    /** The same for what another operator gives. The line must not run along this one's axis. */
    void applyAfter(AxisOperator inner, double[] u, int offset, Patch.Line line, double[] out) {
        int position = line.position(axis);
        Stencil stencil = at(position);
        double[] part = new double[line.count()];
        Arrays.fill(out, 0, part.length, 0);
        for (int neighbour = stencil.first(); neighbour <= stencil.last(); neighbour++) {
            double weight = weight(stencil, neighbour);
            if (weight != 0) {
                inner.apply(u, offset + shift(position, neighbour), line, part);
                for (int k = 0; k < part.length; k++) {
                    out[k] += weight * part[k];
                }
            }
        }
    }

    private void apply(int position, double[] u, int start, int step, double[] out, int first, int end) {
        Stencil stencil = at(position);
        double[] w = stencil.weights();
        if (step == 1 && w.length == 3 && stencil.first() == -1) {
            int below = start + shift(position, -1);
            int above = start + shift(position, 1);
            double lower = w[0];
            double upper = w[2];
            for (int k = first; k < end; k++) {
                double own = u[start + k];
                out[k] = lower * (u[below + k] - own) + upper * (u[above + k] - own);
            }
            return;
        }
        Arrays.fill(out, first, end, 0);
        for (int offset = stencil.first(); offset <= stencil.last(); offset++) {
            double weight = stencil.weight(offset);
            int shift = shift(position, offset);
            if (offset != 0 && weight != 0) {
                for (int k = first, p = start + first * step; k < end; k++, p += step) {
                    out[k] += weight * (u[p + shift] - u[p]);
                }
            }
        }
    }
}
