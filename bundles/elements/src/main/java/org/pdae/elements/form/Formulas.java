package org.pdae.elements.form;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Kernel;
import org.pdae.expression.Symbol;

/** Compiled expressions of time and of what a {@link Table} holds. */
public final class Formulas {
    private final Kernel kernel;
    private final List<Symbol> inputs;
    private final int outputs;

    /** What is the same at all points; empty if that depends on time. */
    private final Optional<double[]> timeless;

    /** Compiles them. */
    public Formulas(List<Expr> expressions) {
        Set<Symbol> symbols = new LinkedHashSet<>();
        expressions.forEach(e -> symbols.addAll(e.symbols()));
        boolean timed = symbols.remove(Coordinate.T);
        inputs = List.copyOf(symbols);
        outputs = expressions.size();
        kernel = new Kernel(expressions, inputs);
        timeless = timed ? Optional.empty() : Optional.of(kernel.prepare(time -> 0));
    }

    /** Prepares to evaluate them at all points of a table. */
    public Bound on(Table table) {
        return new Bound(table, new int[0], table.mesh.points);
    }

    /** The same at some of its points. */
    public Bound on(Table table, int[] points) {
        return new Bound(table, points, points.length);
    }

    /** The formulas with their arrays. */
    public final class Bound {
        private final double[][] sources;
        private final double[][] arrays;
        private final int[] points;
        private final int count;

        private Bound(Table table, int[] points, int count) {
            this.points = points;
            this.count = count;
            sources = new double[inputs.size()][];
            arrays = kernel.allocate(0);
            for (int k = 0; k < arrays.length; k++) {
                if (k < sources.length) {
                    sources[k] = table.of(inputs.get(k));
                }
                arrays[k] = k < sources.length && points.length == 0 ? sources[k] : new double[count];
            }
        }

        /** Evaluates them for what the table now holds. */
        public void run(double t) {
            for (int i = 0; i < points.length; i++) {
                for (int k = 0; k < sources.length; k++) {
                    arrays[k][i] = sources[k][points[i]];
                }
            }
            kernel.run(timeless.isPresent() ? timeless.get() : kernel.prepare(time -> t), arrays, count);
        }

        /** Returns the values of one. The next run overwrites them. */
        public double[] output(int k) {
            return arrays[sources.length + k];
        }

        /** Returns the values of all. */
        public double[][] outputs() {
            return Arrays.copyOfRange(arrays, sources.length, sources.length + outputs);
        }

        /** Writes the values at its chosen points into arrays for all points. */
        public void scatter(double[][] all) {
            for (int k = 0; k < outputs; k++) {
                for (int i = 0; i < points.length; i++) {
                    all[k][points[i]] = output(k)[i];
                }
            }
        }
    }
}
