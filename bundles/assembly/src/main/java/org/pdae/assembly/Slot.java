package org.pdae.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.View;
import org.pdae.api.space.Stencil;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Symbol;
import org.pdae.expression.internal.OwnSymbol;

/**
 * What stands for a derivative after discretising: an operator applied to a block of the state, or of its rate of change.
 *
 * @param operator null for the value at the node itself
 * @param cross a second operator, along another axis; null unless the derivative is mixed
 * @param view the node of another box that each node reads; null in the rows of the block's own box
 * @param resampling in the place of those three, how rows at other points of the block's mesh read it
 */
record Slot(
        Block block,
        boolean rate,
        @Nullable AxisOperator operator,
        @Nullable AxisOperator cross,
        @Nullable View view,
        @Nullable Resampling resampling)
        implements Symbol, OwnSymbol {

    Slot(Block block, boolean rate, @Nullable AxisOperator operator) {
        this(block, rate, operator, null, null, null);
    }

    static Slot resampled(Block block, boolean rate, Resampling resampling) {
        return new Slot(block, rate, null, null, null, resampling);
    }

    /** The same as the rows of another box read it. */
    Slot through(View seen) {
        return new Slot(block, rate, operator, cross, seen, null);
    }

    boolean isForeign() {
        return view != null || resampling != null;
    }

    /** Whether it is a scalar, which all rows read alike. */
    boolean isPinned() {
        return isForeign() && block.isScalar();
    }

    /** The place of the value that a row reads at one of its own box's nodes. */
    int place(int node) {
        return block.place(view == null ? node : view.node(node));
    }

    static List<Slot> in(Expr e) {
        List<Slot> slots = new ArrayList<>();
        for (Symbol symbol : e.symbols()) {
            if (symbol instanceof Slot slot) {
                slots.add(slot);
            }
        }
        return slots;
    }

    /** The same with a second operator. */
    Slot crossed(AxisOperator other) {
        return new Slot(block, rate, operator, other, view, null);
    }

    List<AxisOperator> operators() {
        return Stream.of(operator, cross).filter(Objects::nonNull).toList();
    }

    /** Whether it is the value at the row's own node. */
    boolean isOwnValue() {
        return !rate && operator == null && !isForeign();
    }

    /** Its values along a line, from a vector of all unknowns or of their rates. */
    void fetch(double[] vector, Patch.Line line, double[] out) {
        if (resampling != null) {
            resampling.apply(vector, block.offset(), line, out);
        } else if (view != null) {
            fetchForeign(vector, line, out);
        } else if (operator != null && cross != null) {
            boolean alongLine = cross.axis == line.axis();
            (alongLine ? operator : cross).applyAfter(alongLine ? cross : operator, vector, block.offset(), line, out);
        } else if (operator != null) {
            operator.apply(vector, block.offset(), line, out);
        } else {
            line.gather(vector, block.offset(), out);
        }
    }

    private void fetchForeign(double[] vector, Patch.Line line, double[] out) {
        if (block.isScalar()) {
            Arrays.fill(out, 0, line.count(), vector[block.offset()]);
            return;
        }
        for (int k = 0, node = line.node(); k < line.count(); k++, node += line.step()) {
            out[k] = operator == null ? vector[place(node)] : difference(operators(), vector, line, k, node);
        }
    }

    /** Some operators, one after the other, at a node that is or lies beside one of a line. */
    private double difference(List<AxisOperator> left, double[] vector, Patch.Line line, int k, int node) {
        if (left.isEmpty()) {
            return vector[place(node)];
        }
        AxisOperator own = left.get(0);
        List<AxisOperator> rest = left.subList(1, left.size());
        int position = line.position(own.axis) + (own.axis == line.axis() ? k : 0);
        Stencil stencil = own.at(position);
        double here = difference(rest, vector, line, k, node);
        double sum = 0;
        for (int offset = stencil.first(); offset <= stencil.last(); offset++) {
            sum += stencil.weight(offset)
                    * (difference(rest, vector, line, k, node + own.shift(position, offset)) - here);
        }
        return sum;
    }

    /** What it tends to as the spacing shrinks. */
    Expr spelt() {
        Jet jet = new Jet(block.name(), rate ? 1 : 0, 0, 0, 0);
        for (AxisOperator own : operators()) {
            for (int k = 0; k < own.order; k++) {
                jet = jet.d(Coordinate.ofAxis(own.axis));
            }
        }
        return operators().stream().anyMatch(own -> own.order == 0)
                ? Expr.ZERO
                : Expr.of(resampling == null ? jet : resampling.of(jet));
    }

    /** The weight of the node at an offset, where the operator's stencil is its typical one. */
    double weight(int offset) {
        double weight = operator != null ? operator.weight(operator.typical, offset) : offset == 0 ? 1 : 0;
        return cross == null ? weight : weight * cross.weight(cross.typical, 0);
    }
}
