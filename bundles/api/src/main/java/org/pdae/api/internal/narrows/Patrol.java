package org.pdae.api.internal.narrows;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.pdae.api.internal.layout.Block;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Shape;
import org.pdae.expression.Symbol;

/** Rows that share their formulas, at nodes that are visited line by line. */
public interface Patrol {
    /** What a symbol other than time stands for. */
    enum Role {
        PLACE,
        VALUE,
        RATE
    }

    /**
     * A term that can do something narrow as time passes.
     *
     * @param factors its factor in each of the rows that have it
     */
    record Suspect(Expr expression, Shape shape, Map<Integer, Expr> factors, boolean followsSolution) {
        /** Returns those in some rows, given which symbols stand for the solution. */
        public static List<Suspect> in(List<Expr> rows, Predicate<Symbol> ofSolution) {
            Predicate<Symbol> moves = ofSolution.or(symbol -> symbol == Coordinate.T);
            Map<Expr, Map<Integer, Expr>> shapes = new LinkedHashMap<>();
            for (int i = 0; i < rows.size(); i++) {
                int row = i;
                Shape.within(rows.get(i), moves)
                        .forEach((shape, factor) -> shapes.computeIfAbsent(shape, s -> new LinkedHashMap<>())
                                .put(row, factor));
            }
            return shapes.entrySet().stream()
                    .map(own -> new Suspect(
                            own.getKey(),
                            new Shape(own.getKey(), moves),
                            own.getValue(),
                            own.getKey().dependsOnAny(ofSolution)))
                    .toList();
        }
    }

    /** Receives the values of some expressions along a line: those of expression k are in array {@code first + k}. */
    interface Sink {
        /** Receives one line. */
        void accept(int line, double[][] arrays, int first);
    }

    /** Compiled expressions. */
    interface Factors {
        /** Evaluates them on all lines. */
        void run(double t, double[] u, double[] rate, Sink sink);
    }

    /** Returns what is to be watched in its rows. */
    List<Suspect> suspects();

    /** Returns the block that holds one of its rows. */
    Block block(int row);

    /** Returns the number of its lines. */
    int lines();

    /** Returns the number of places on a line. */
    int count(int line);

    /** Returns the node of such a place. */
    int node(int line, int place);

    /** Returns what a symbol stands for. */
    Role role(Symbol symbol);

    /** Returns a symbol's values along a line, for a vector of values or of rates. */
    double[] fetch(Symbol symbol, int line, double[] vector);

    /** Compiles expressions of its symbols. */
    Factors compile(List<Expr> expressions);

    /** Returns a symbol as the user would write it. */
    Expr spelt(Symbol symbol);

    /** Returns the place of a row at a node. */
    default int place(int row, int node) {
        return block(row).place(node);
    }
}
