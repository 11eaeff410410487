package org.pdae.assembly;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.numerics.Lazy;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.KroneckerForm;
import org.pdae.api.system.LinearSystem;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Kernel;
import org.pdae.expression.Separated;
import org.pdae.expression.Symbol;

/** Rows that are linear with coefficients constant in time, split into their operator and their separated forcing. */
final class LinearRows {
    private final Layout layout;
    private final List<Map<PatchRows, Expr[]>> shapes;
    private final Map<PatchRows, Expr[]> remainders = new LinkedHashMap<>();
    private final Kernel factors;
    private final Lazy<List<Evaluator>> stiffness;
    private final Lazy<List<Evaluator>> remainder;
    private final Lazy<Optional<KroneckerForm>> kronecker;

    static boolean applies(List<PatchRows> rows) {
        return rows.stream()
                .flatMap(part -> part.residuals().stream())
                .allMatch(row -> row.isAffineIn(Slot.class::isInstance)
                        && Slot.in(row).stream()
                                .noneMatch(slot -> row.partial(slot).dependsOn(Coordinate.T)));
    }

    LinearRows(List<PatchRows> rows, List<Face> faces, Layout layout) {
        this.layout = layout;
        Map<Expr, Map<PatchRows, Expr[]>> products = new LinkedHashMap<>();
        for (PatchRows part : rows) {
            for (int i = 0; i < part.residuals().size(); i++) {
                Expr source = part.residuals()
                        .get(i)
                        .substitute(s -> s instanceof Slot ? Expr.ZERO : Expr.of(s))
                        .negated();
                Separated separated = source.separate(Coordinate.T, symbol -> bound(symbol, part.mesh()));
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
        stiffness = new Lazy<>(() -> rows.stream()
                .map(part -> part.parallel(part.residuals().stream()
                        .map(LinearRows::withoutRatesOrSource)
                        .toList()))
                .toList());
        remainder = new Lazy<>(() -> remainders.entrySet().stream()
                .map(part -> part.getKey().parallel(List.of(part.getValue())))
                .toList());
        kronecker = new Lazy<>(() -> KroneckerFinder.find(rows, faces));
    }

    private static Expr[] rowsIn(Map<PatchRows, Expr[]> vector, PatchRows part) {
        return vector.computeIfAbsent(
                part, p -> Collections.nCopies(p.residuals().size(), Expr.ZERO).toArray(new Expr[0]));
    }

    private static double bound(Symbol symbol, Mesh mesh) {
        double[] values = mesh.field(symbol).values();
        return Vectors.largest(values, 0, values.length);
    }

    private static Expr withoutRatesOrSource(Expr row) {
        return Expr.sum(Slot.in(row).stream()
                .filter(slot -> !slot.rate())
                .map(slot -> row.partial(slot).times(Expr.of(slot)))
                .toList());
    }

    /** The system whose forcing follows a clock. */
    LinearSystem on(DoubleUnaryOperator clock) {
        return new LinearSystem() {
            @Override
            public void stiffness(double[] u, double[] out) {
                for (Evaluator part : stiffness.get()) {
                    part.write(0, u, Evaluator.NONE, out);
                }
            }

            @Override
            public int products() {
                return shapes.size();
            }

            @Override
            public double[] factors(double t) {
                double[][] arrays = factors.allocate(1);
                arrays[0][0] = clock.applyAsDouble(t);
                factors.run(factors.prepare(none -> 0), arrays, 1);
                double[] values = new double[shapes.size()];
                for (int j = 0; j < values.length; j++) {
                    values[j] = arrays[1 + j][0];
                }
                return values;
            }

            @Override
            public double[] shape(int product) {
                double[] shape = new double[layout.size()];
                shapes.get(product)
                        .forEach((part, values) ->
                                part.once(List.of(values)).write(0, Evaluator.NONE, Evaluator.NONE, shape));
                return shape;
            }

            @Override
            public boolean hasRemainder() {
                return !remainders.isEmpty();
            }

            @Override
            public void remainder(double t, double[] out) {
                Arrays.fill(out, 0);
                for (Evaluator part : remainder.get()) {
                    part.write(clock.applyAsDouble(t), Evaluator.NONE, Evaluator.NONE, out);
                }
            }

            @Override
            public Optional<KroneckerForm> kronecker() {
                return kronecker.get();
            }
        };
    }
}
