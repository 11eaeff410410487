package org.pdae.runfile;

import java.util.ArrayList;
import java.util.List;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Jet;
import org.pdae.expression.Symbol;

/** The coordinates and unknowns of a run file: the symbols that its expressions may use. */
record Vocabulary(List<String> unknowns, int dimensions) {
    /** Time and space. */
    List<Symbol> coordinates() {
        return List.<Symbol>of(Coordinate.values()).subList(0, dimensions + 1);
    }

    List<Symbol> all() {
        List<Symbol> all = new ArrayList<>(coordinates());
        unknowns.forEach(unknown -> all.add(Jet.of(unknown)));
        return all;
    }
}
