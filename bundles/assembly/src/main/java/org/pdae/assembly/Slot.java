package org.pdae.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pdae.api.internal.layout.Block;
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
 * @param isPinned whether it is a scalar, which all rows read alike
 */
record Slot(
        Block block,
        boolean rate,
        @Nullable AxisOperator operator,
        @Nullable AxisOperator cross,
        boolean isPinned) implements Symbol, OwnSymbol {

    Slot(Block block, boolean rate, @Nullable AxisOperator operator) {
        this(block, rate, operator, null, false);
    }

    static Slot pinned(Block block, boolean rate) {
        return new Slot(block, rate, null, null, true);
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
        return new Slot(block, rate, operator, other, isPinned);
    }

    List<AxisOperator> operators() {
        return Stream.of(operator, cross).filter(Objects::nonNull).toList();
    }

    /** Whether it is the value at the row's own node. */
    boolean isOwnValue() {
        return !rate && operator == null && !isPinned();
    }

    /** Its values along a line, from a vector of all unknowns or of their rates. */
    void fetch(double[] vector, Patch.Line line, double[] out) {
        if (operator != null && cross != null) {
            boolean alongLine = cross.axis == line.axis();
            (alongLine ? operator : cross).applyAfter(alongLine ? cross : operator, vector, block.offset(), line, out);
        } else if (operator != null) {
            operator.apply(vector, block.offset(), line, out);
        } else if (isPinned()) {
            Arrays.fill(out, 0, line.count(), vector[block.offset()]);
        } else {
            line.gather(vector, block.offset(), out);
        }
    }

    /** What it tends to as the spacing shrinks. */
    Expr spelt() {
        Jet jet = new Jet(block.name(), rate ? 1 : 0, 0, 0, 0);
        for (AxisOperator own : operators()) {
            for (int k = 0; k < own.order; k++) {
                jet = jet.d(Coordinate.ofAxis(own.axis));
            }
        }
        return operators().stream().anyMatch(own -> own.order == 0) ? Expr.ZERO : Expr.of(jet);
    }

    /** The weight of the node at an offset, where the operator's stencil is its typical one. */
    double weight(int offset) {
        double weight = operator != null ? operator.weight(operator.typical, offset) : offset == 0 ? 1 : 0;
        return cross == null ? weight : weight * cross.weight(cross.typical, 0);
    }
}
