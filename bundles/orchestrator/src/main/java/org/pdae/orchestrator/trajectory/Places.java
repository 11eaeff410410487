package org.pdae.orchestrator.trajectory;

import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.pdae.api.Numbers;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.model.Equation;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;

/** The rows and values of a system in the user's words. */
public record Places(Model model, Layout layout, IntPredicate holdsEquation) {
    /** Longer terms are cut, to keep a message readable. */
    private static final int LONGEST_TERM = 80;

    /** A time, as in "t = 0.5". */
    public String when(double t) {
        return model.wording().when(t);
    }

    /** A term of a row. One of time alone is the same at every interior node, and gets no place. */
    public String term(Expr term, int row) {
        String text = model.wording().text(term);
        return (text.length() > LONGEST_TERM ? text.substring(0, LONGEST_TERM) + "..." : text) + " of "
                + (term.symbols().equals(Set.of(Coordinate.T)) && isInterior(row) ? equation(row) : row(row));
    }

    /** The equation or condition of a row, with its place. */
    public String row(int row) {
        return equation(row) + where(" at ", row);
    }

    String equation(int row) {
        Block block = layout.blockAt(row);
        if (!holdsEquation.test(row)) {
            return "a boundary condition";
        }
        Equation equation = model.equations().get(block.number());
        if (model.numberOf(equation) < 0 || !Reduction.in(equation.residual()).isEmpty()) {
            return block.name() + " (" + equation.origin() + ")";
        }
        return "equation " + (model.numberOf(equation) + 1) + " for "
                + model.wording().unknownsIn(equation.residual()).stream()
                        .sorted()
                        .collect(Collectors.joining(", "))
                + " (" + equation.origin() + ")" + (isInterior(row) ? "" : " or a boundary condition");
    }

    String value(double[] values, int place) {
        return layout.blockAt(place).name() + " = " + Numbers.show(values[place], 3) + where(" at ", place);
    }

    /** The coordinates of a place after a link; nothing for a scalar. */
    String where(String link, int place) {
        Block block = layout.blockAt(place);
        return block.mesh().dimensions() == 0
                ? ""
                : link
                        + block.describe(block.point(place))
                        + (model.lumps().motion().isPresent() ? " of the way from end to end" : "");
    }

    private boolean isInterior(int place) {
        Block block = layout.blockAt(place);
        return block.isInterior(block.point(place));
    }
}
