package org.pdae.assembly;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pdae.api.model.Extent;
import org.pdae.api.space.Grid;
import org.pdae.api.system.KroneckerForm;
import org.pdae.api.system.LinearSystem;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Kernel;
import org.pdae.expression.Separated;
import org.pdae.expression.Symbol;

/** Rows that are linear with coefficients constant in time, split into their operator and their separated forcing. */
final class LinearRows implements LinearSystem {
    private final List<Rows> rows;
    private final List<Face> faces;
    private final Grid grid;
    private final Evaluators evaluators;
    private final DoubleUnaryOperator confined;
    private final List<Map<Rows, Expr[]>> shapes;
    private final Kernel factors;
    private final Map<Rows, Expr[]> remainders = new LinkedHashMap<>();
    private @Nullable List<Evaluator> stiffness;
    private @Nullable List<Evaluator> remainder;

    static boolean applies(List<Rows> rows) {
        return rows.stream()
                .flatMap(part -> part.residuals().stream())
                .allMatch(row -> row.isAffineIn(Slot.class::isInstance)
                        && Slot.in(row).stream()
                                .noneMatch(slot -> row.partial(slot).dependsOn(Coordinate.T)));
    }

    LinearRows(List<Rows> rows, List<Face> faces, Grid grid, Evaluators evaluators, DoubleUnaryOperator confined) {
        this.rows = rows;
        this.faces = faces;
        this.grid = grid;
        this.evaluators = evaluators;
        this.confined = confined;
        Map<Expr, Map<Rows, Expr[]>> products = new LinkedHashMap<>();
        for (Rows part : rows) {
            for (int i = 0; i < part.residuals().size(); i++) {
                Expr source = part.residuals()
                        .get(i)
                        .substitute(s -> s instanceof Slot ? Expr.ZERO : Expr.of(s))
                        .negated();
                Separated separated = source.separate(Coordinate.T, symbol -> bound(symbol, grid));
                for (Map.Entry<Expr, Expr> product : separated.products().entrySet()) {
                    rowsIn(products.computeIfAbsent(product.getKey(), g -> new LinkedHashMap<>()), part)[i] =
                            product.getValue();
                }
                if (!separated.remainder().isZero()) {
                    rowsIn(remainders, part)[i] = separated.remainder();
                }
            }
        }
        shapes = List.copyOf(products.values());
        factors = new Kernel(List.copyOf(products.keySet()), List.of(Coordinate.T));
    }

    private static Expr[] rowsIn(Map<Rows, Expr[]> vector, Rows part) {
        return vector.computeIfAbsent(
                part, p -> Collections.nCopies(p.residuals().size(), Expr.ZERO).toArray(new Expr[0]));
    }

    private static double bound(Symbol symbol, Grid grid) {
        if (symbol instanceof Field field) {
            return Arrays.stream(field.values()).map(Math::abs).max().orElse(0);
        }
        Extent extent = grid.axis(((Coordinate) symbol).axis()).extent();
        return Math.max(-extent.low(), extent.high());
    }

    @Override
    public void stiffness(double[] u, double[] out) {
        if (stiffness == null) {
            stiffness = rows.stream()
                    .map(part -> evaluators.parallel(
                            part.region(),
                            part.residuals().stream()
                                    .map(LinearRows::withoutRatesOrSource)
                                    .toList()))
                    .toList();
        }
        for (Evaluator part : stiffness) {
            part.write(0, u, Evaluators.NONE, out);
        }
    }

    private static Expr withoutRatesOrSource(Expr row) {
        return Expr.sum(Slot.in(row).stream()
                .filter(slot -> !slot.rate())
                .map(slot -> row.partial(slot).times(Expr.of(slot)))
                .toList());
    }

    @Override
    public int products() {
        return shapes.size();
    }

    @Override
    public double[] factors(double t) {
        double[][] arrays = factors.allocate(1);
        arrays[0][0] = confined.applyAsDouble(t);
        factors.run(factors.prepare(none -> 0), arrays, 1);
        double[] values = new double[shapes.size()];
        for (int j = 0; j < values.length; j++) {
            values[j] = arrays[1 + j][0];
        }
        return values;
    }

    @Override
    public double[] shape(int product) {
        double[] shape = new double[rows.get(0).residuals().size() * grid.size()];
        shapes.get(product)
                .forEach((part, values) -> evaluators
                        .once(part.region(), List.of(values))
                        .write(0, Evaluators.NONE, Evaluators.NONE, shape));
        return shape;
    }

    @Override
    public boolean hasRemainder() {
        return !remainders.isEmpty();
    }

    @Override
    public void remainder(double t, double[] out) {
        if (remainder == null) {
            remainder = remainders.entrySet().stream()
                    .map(part -> evaluators.parallel(part.getKey().region(), List.of(part.getValue())))
                    .toList();
        }
        Arrays.fill(out, 0);
        for (Evaluator part : remainder) {
            part.write(confined.applyAsDouble(t), Evaluators.NONE, Evaluators.NONE, out);
        }
    }

    @Override
    public Optional<KroneckerForm> kronecker() {
        return KroneckerFinder.find(rows.get(0), faces);
    }
}
