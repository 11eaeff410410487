package org.pdae.api.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Side;
import org.pdae.expression.Break;
import org.pdae.expression.Expr;
import org.pdae.expression.Shape;

/** What a function of space can do within boxes: where it breaks, and how fast it turns. A box is a low and a high corner. */
final class Terrain {
    /** The two sides of a kink differ by this share of their size at most. */
    private static final double ROUNDING = 1e-9;

    /** A break within this share of a cell from its edge lies on that edge, but for rounding. */
    private static final double SLIVER = 1e-9;

    /** In a cell that turns less than this, the neighbours' samples show the mean to some parts in a thousand. */
    private static final double GENTLE = 1.5;

    /** A cell on a side has neighbours on one side only, and so must turn less. */
    private static final double GENTLE_ON_SIDE = 0.15;

    private final CellGrid lattice;
    private final Shape shape;
    private final int[] axisOfInput;
    private final List<List<Break>> breaks;
    private final boolean hasCurvedJumps;

    Terrain(Expr function, CellGrid lattice) {
        this.lattice = lattice;
        shape = new Shape(function, symbol -> true);
        axisOfInput =
                shape.inputs().stream().mapToInt(lattice.coordinates()::indexOf).toArray();
        breaks = lattice.axes().stream()
                .map(cells -> function.breaks(
                        cells.x(),
                        cells.axis().extent().low(),
                        cells.axis().extent().high()))
                .toList();
        hasCurvedJumps = lattice.dimensions() > 1
                && !Shape.withRamps(function, gap -> Expr.of(gap.symbols().size() > 1 ? 1 : 0))
                        .equals(function);
    }

    private double[] inputs(double[] point) {
        double[] inputs = new double[axisOfInput.length];
        Arrays.setAll(inputs, k -> point[axisOfInput[k]]);
        return inputs;
    }

    int cost() {
        return shape.size();
    }

    double value(double[] point) {
        return shape.value(inputs(point));
    }

    Shape.Bound over(double[] low, double[] high) {
        return shape.over(inputs(low), inputs(high));
    }

    /** Whether it has nothing that could be narrow, so that no cell need be looked at. */
    boolean isPlain(boolean narrowToo) {
        return !shape.switches() && !(narrowToo && shape.turns());
    }

    /**
     * The cells whose samples may mislead.
     *
     * @param negligible how far values may lie apart without that mattering
     * @param ignored the sides on which its values do not count
     */
    BitSet suspects(DoubleSupplier negligible, Set<Side> ignored) {
        BitSet found = new BitSet();
        int[] last = lattice.axes().stream().mapToInt(cells -> cells.size() - 1).toArray();
        search(new int[last.length], last, negligible, ignored, found);
        return found;
    }

    private void search(int[] first, int[] last, DoubleSupplier negligible, Set<Side> ignored, BitSet found) {
        int d = first.length;
        double[] low = new double[d];
        double[] high = new double[d];
        int cell = 0;
        int longest = 0;
        boolean onSide = false;
        for (int a = 0; a < d; a++) {
            Cells cells = lattice.axes().get(a);
            low[a] = Math.max(cells.low(first[a]), cells.axis().extent().low());
            high[a] = cells.wraps(first[a]) ? cells.axis().extent().high() : cells.high(last[a]);
            cell += first[a] * lattice.stride(a);
            longest = last[a] - first[a] > last[longest] - first[longest] ? a : longest;
            onSide |= Stream.of(first[a], last[a])
                    .flatMap(end -> cells.side(end).stream())
                    .anyMatch(side -> !ignored.contains(side));
        }
        boolean single = first[longest] == last[longest];
        double gentle = onSide ? GENTLE_ON_SIDE : GENTLE;
        Shape.Bound bound = over(low, high);
        // Halving is cheaper than the samples that tell what is negligible, unless it would have to go down to the
        // cells.
        boolean steep = bound.turn() > gentle * (last[longest] - first[longest] + 1) / 2;
        if (bound.flips() == 0
                && (bound.turn() <= gentle
                        || (steep && shape.spread(inputs(low), inputs(high)) <= negligible.getAsDouble()))) {
            return;
        }
        if (single) {
            found.set(cell);
            return;
        }
        int[] lowerLast = last.clone();
        int[] upperFirst = first.clone();
        lowerLast[longest] = (first[longest] + last[longest]) / 2;
        upperFirst[longest] = lowerLast[longest] + 1;
        search(first, lowerLast, negligible, ignored, found);
        search(upperFirst, last, negligible, ignored, found);
    }

    /** The stretches into which the breaks across an axis cut a cell. */
    List<double[]> pieces(int cell, int axis) {
        List<double[]> pieces = new ArrayList<>();
        List<Break> all = breaks.get(axis);
        for (double[] stretch : lattice.axes().get(axis).stretches(lattice.index(cell, axis))) {
            double from = stretch[0];
            int found = Collections.binarySearch(all, new Break(from, from), Comparator.comparingDouble(Break::before));
            for (int k = found >= 0 ? found : -found - 1;
                    k < all.size() && all.get(k).before() < stretch[1];
                    k++) {
                pieces.add(new double[] {from, all.get(k).before()});
                from = all.get(k).after();
            }
            pieces.add(new double[] {from, stretch[1]});
        }
        return pieces;
    }

    /** The boxes into which those across all axes cut it. */
    List<double[][]> boxes(int cell) {
        int d = lattice.dimensions();
        List<double[][]> boxes = List.<double[][]>of(new double[2][d]);
        for (int a = 0; a < d; a++) {
            List<double[][]> finer = new ArrayList<>();
            for (double[] piece : pieces(cell, a)) {
                for (double[][] box : boxes) {
                    double[][] part = Vectors.copy(box);
                    part[0][a] = piece[0];
                    part[1][a] = piece[1];
                    finer.add(part);
                }
            }
            boxes = finer;
        }
        return boxes;
    }

    /** Whether it changes its formula within a cell, or on its edge. */
    boolean switchesIn(int cell) {
        double[] low = new double[lattice.dimensions()];
        double[] high = new double[low.length];
        for (int a = 0; a < low.length; a++) {
            Cells cells = lattice.axes().get(a);
            low[a] = Math.max(
                    cells.low(lattice.index(cell, a)), cells.axis().extent().low());
            high[a] = cells.high(lattice.index(cell, a));
        }
        return over(low, high).flips() > 0;
    }

    /** Whether it jumps within a cell, or at the cell's own point. */
    boolean jumpsIn(int cell) {
        List<double[][]> boxes = boxes(cell);
        if (hasCurvedJumps
                && boxes.stream().anyMatch(box -> over(box[0], box[1]).flips() > 0)) {
            return true;
        }
        for (int a = 0; a < lattice.dimensions(); a++) {
            for (double[][] box : boxes) {
                if (jumpsAtTop(box, a, lattice.index(cell, a))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether a piece of a cell ends in a jump. The seam of a periodic axis is one if the function breaks elsewhere too. */
    private boolean jumpsAtTop(double[][] box, int axis, int index) {
        Cells cells = lattice.axes().get(axis);
        Extent extent = cells.axis().extent();
        double top = box[1][axis];
        double sliver = SLIVER * (cells.high(index) - cells.low(index));
        boolean seam =
                cells.wraps(index) && top == extent.high() && !breaks.get(axis).isEmpty();
        boolean onEdge = Math.abs(top - cells.low(index)) <= sliver || Math.abs(top - cells.high(index)) <= sliver;
        boolean onPoint = Math.abs(top - cells.point(index)) <= sliver;
        if (top == extent.high() ? !seam : onEdge && !onPoint) {
            return false;
        }
        double[] point = new double[box[0].length];
        Arrays.setAll(point, a -> (box[0][a] + box[1][a]) / 2);
        double inside = value(point);
        point[axis] = top;
        double before = value(point);
        point[axis] = seam ? extent.low() : beyond(axis, top);
        double after = value(point);
        return Math.abs(after - before)
                > ROUNDING * Math.min(Double.MAX_VALUE, Math.abs(after + before) + Math.abs(inside));
    }

    private double beyond(int axis, double before) {
        List<Break> all = breaks.get(axis);
        int found = Collections.binarySearch(all, new Break(before, before), Comparator.comparingDouble(Break::before));
        return found >= 0 ? all.get(found).after() : before;
    }
}
