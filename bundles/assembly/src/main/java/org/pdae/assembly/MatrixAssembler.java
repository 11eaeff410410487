package org.pdae.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.BlockMatrix;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.space.Stencil;
import org.pdae.api.system.GridMatrix;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;

/** Assembles the derivative of the rows by the unknowns, or by their rates. */
final class MatrixAssembler {
    private final Layout layout;
    private final List<Part> parts = new ArrayList<>();
    private final Map<Place, Integer> bands = new LinkedHashMap<>();
    private final boolean constant;
    private @Nullable BlockMatrix last;

    /** The places of the single entries, which are the same each time; empty before the first. */
    private int[][] pattern = {};

    private record Place(Block equation, Block unknown, int shift) {}

    /** Where the entries of one offset of a stencil go: into a band, so far from the number of the node. */
    private record Lane(int band, int offset) {}

    /** The derivative of one row by one slot. The lanes are those of the typical stencils' offsets, with the cross operator's changing slowest. */
    private record Term(Target rows, Slot slot, Lane[] lanes) {}

    private record Part(List<Term> terms, Evaluator coefficients) {}

    /** The rows of the interiors alone fill bands. */
    MatrixAssembler(List<PatchRows> all, boolean ofRates, Layout layout) {
        this.layout = layout;
        boolean varies = false;
        for (PatchRows rows : all) {
            List<Term> terms = new ArrayList<>();
            List<Expr> coefficients = new ArrayList<>();
            for (int i = 0; i < rows.residuals().size(); i++) {
                Expr row = rows.residuals().get(i);
                for (Slot slot : Slot.in(row)) {
                    Expr coefficient = slot.rate() == ofRates ? row.partial(slot) : Expr.ZERO;
                    if (!coefficient.isZero()) {
                        terms.add(new Term(
                                rows.rowsOf(i), slot, rows.isInterior() ? lanesOf(rows.rowsOf(i), slot) : new Lane[0]));
                        coefficients.add(coefficient);
                        varies |= coefficient.dependsOnAny(s -> s == Coordinate.T || s instanceof Slot);
                    }
                }
            }
            parts.add(new Part(terms, rows.serial(coefficients)));
        }
        constant = !varies;
    }

    /** A scalar's row is stored by the node of the column. What ties it to another scalar is a single entry, as is all between boxes of fields. */
    private Lane[] lanesOf(Target rows, Slot slot) {
        boolean summed = rows.block().isScalar();
        return (slot.isPinned() ? summed || !rows.hasBands() : slot.isForeign() || !rows.hasBands())
                ? new Lane[0]
                : shifts(slot.cross())
                        .flatMap(outer -> shifts(slot.operator()).map(inner -> outer + inner))
                        .mapToObj(shift -> new Lane(
                                bands.computeIfAbsent(
                                        new Place(
                                                rows.block(),
                                                slot.block(),
                                                summed || slot.isPinned() ? 0 : shift - rows.shift()),
                                        place -> bands.size()),
                                summed ? shift : rows.shift()))
                        .toArray(Lane[]::new);
    }

    private static IntStream shifts(@Nullable AxisOperator operator) {
        return operator == null
                ? IntStream.of(0)
                : IntStream.rangeClosed(operator.typical.first(), operator.typical.last())
                        .map(operator::plainShift);
    }

    BlockMatrix assemble(double t, double[] u, double[] rate) {
        if (constant && last != null) {
            return last;
        }
        Builder builder = new Builder();
        for (Part part : parts) {
            part.coefficients.run(t, u, rate, (line, arrays, first) -> {
                for (int k = 0; k < part.terms.size(); k++) {
                    builder.add(part.terms.get(k), line, arrays[first + k]);
                }
            });
        }
        BlockMatrix matrix = builder.build();
        last = constant ? matrix : null;
        return matrix;
    }

    private final class Builder {
        private final double[][] values = bands.keySet().stream()
                .map(place -> new double[Math.max(place.equation.size(), place.unknown.size())])
                .toArray(double[][]::new);
        private final IntStream.Builder rows = IntStream.builder();
        private final IntStream.Builder columns = IntStream.builder();
        private double[] singles = new double[pattern.length > 0 ? pattern[0].length : 0];
        private int count;

        void add(Term term, Patch.Line line, double[] coefficient) {
            AxisOperator operator = term.slot.operator();
            if (term.slot.isPinned() && term.rows.block().isScalar()) {
                addEntry(term, -1, 0, 0, Vectors.total(coefficient, line.count()));
                return;
            }
            if (term.slot.resampling() != null) {
                addResampled(term, term.slot.resampling(), line, coefficient);
                return;
            }
            if (operator != null && term.slot.cross() != null) {
                addMixed(term, operator, term.slot.cross(), line, coefficient);
                return;
            }
            int advance = operator != null && operator.axis == line.axis() ? 1 : 0;
            int position = operator == null ? 0 : line.position(operator.axis);
            for (int k = 0; k < line.count(); ) {
                int end = term.lanes.length == 0 || line.step() != 1
                        ? k
                        : operator == null ? line.count() : typicalUntil(operator, position, advance, k, line.count());
                if (end > k) {
                    addTypical(term, line.node(), coefficient, k, end);
                } else {
                    addNode(term, line.node() + k * line.step(), position + k * advance, coefficient[k]);
                }
                k = Math.max(end, k + 1);
            }
        }

        private void addResampled(Term term, Resampling reading, Patch.Line line, double[] coefficient) {
            reading.visit(line, (from, to, factor, weights, first, point, step) -> {
                for (int k = from; k < to; k++) {
                    if (pattern.length == 0) {
                        rows.add(term.rows.place(line.node() + k * line.step()));
                        columns.add(term.slot.block().place(point + k * step));
                    }
                    addSingle(factor * weights[first + k] * coefficient[k]);
                }
            });
        }

        private void addSingle(double value) {
            singles = count < singles.length ? singles : Arrays.copyOf(singles, 2 * count + 1);
            singles[count++] = value;
        }

        private void addMixed(
                Term term, AxisOperator inner, AxisOperator outer, Patch.Line line, double[] coefficient) {
            for (int k = 0; k < line.count(); k++) {
                int i = line.position(inner.axis) + (inner.axis == line.axis() ? k : 0);
                int j = line.position(outer.axis) + (outer.axis == line.axis() ? k : 0);
                Stencil first = inner.at(i);
                Stencil second = outer.at(j);
                for (int q = second.first(); q <= second.last(); q++) {
                    for (int p = first.first(); p <= first.last(); p++) {
                        int own = inner.band(i, p);
                        int other = outer.band(j, q);
                        addEntry(
                                term,
                                own < 0 || other < 0 ? -1 : other * inner.typical.weights().length + own,
                                line.node() + k * line.step(),
                                inner.shift(i, p) + outer.shift(j, q),
                                coefficient[k] * inner.weight(first, p) * outer.weight(second, q));
                    }
                }
            }
        }

        private int typicalUntil(AxisOperator operator, int position, int advance, int from, int count) {
            int end = operator.isTypicalAt(position + from * advance) ? count : from;
            while (end > from && !operator.isTypicalAt(position + (end - 1) * advance)) {
                end--;
            }
            return end;
        }

        private void addTypical(Term term, int node, double[] coefficient, int from, int to) {
            int first = term.slot.operator() == null
                    ? 0
                    : term.slot.operator().typical.first();
            for (int b = 0; b < term.lanes.length; b++) {
                double[] band = values[term.lanes[b].band];
                int start = node + term.lanes[b].offset;
                double weight = term.slot.weight(first + b);
                for (int k = from; k < to; k++) {
                    band[start + k] += weight * coefficient[k];
                }
            }
        }

        private void addNode(Term term, int node, int position, double coefficient) {
            AxisOperator operator = term.slot.operator();
            if (operator == null) {
                addEntry(term, 0, node, 0, coefficient);
                return;
            }
            Stencil stencil = operator.at(position);
            for (int offset = stencil.first(); offset <= stencil.last(); offset++) {
                addEntry(
                        term,
                        operator.band(position, offset),
                        node,
                        operator.shift(position, offset),
                        coefficient * operator.weight(stencil, offset));
            }
        }

        private void addEntry(Term term, int band, int node, int shift, double value) {
            if (band >= 0 && term.lanes.length > 0) {
                values[term.lanes[band].band][node + term.lanes[band].offset] += value;
                return;
            }
            if (pattern.length == 0) {
                rows.add(term.rows.place(node));
                columns.add(term.slot.place(node + shift));
            }
            addSingle(value);
        }

        BlockMatrix build() {
            List<GridMatrix.Band> filled = new ArrayList<>();
            bands.forEach((place, b) -> filled.add(
                    new GridMatrix.Band(place.equation.number(), place.unknown.number(), place.shift, values[b])));
            if (pattern.length == 0) {
                pattern = new int[][] {rows.build().toArray(), columns.build().toArray()};
                singles = Arrays.copyOf(singles, count);
            }
            return new BlockMatrix(layout, filled, pattern[0], pattern[1], singles);
        }
    }
}
