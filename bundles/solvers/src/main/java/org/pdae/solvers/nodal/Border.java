package org.pdae.solvers.nodal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.BlockJacobian;
import org.pdae.api.internal.layout.BlockMatrix;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.space.Grid;
import org.pdae.api.system.GridMatrix;

/**
 * A matrix [A B; C D], cut where its scalars begin. If A leaves the level of a field open, as only a gauge or a scalar's equation
 * fixes it, one diagonal entry is doubled, and a further row and column of the border take that back.
 */
final class Border {
    /** A. */
    final ShiftedMatrix fields;

    /** The columns of B and the rows of C, each with its real and imaginary part. One that is 0 has no arrays. */
    final double[][][] columns;

    final double[][][] rows;

    /** D, by part, row and column. */
    final double[][][] corner;

    private final ShiftedMatrix matrix;
    private final int inner;

    Border(ShiftedMatrix matrix) {
        this.matrix = matrix;
        Layout layout = matrix.layout().fields();
        inner = layout.size();
        BlockMatrix mass = within(matrix.matrices().mass(), layout);
        BlockMatrix stiffness = within(matrix.matrices().stiffness(), layout);
        List<GridMatrix.Band> pinned = layout.blocks().stream()
                .flatMap(block -> floating(block, mass, stiffness).stream())
                .toList();
        int scalars = matrix.layout().size() - inner;
        int size = scalars + pinned.size();
        columns = new double[size][0][];
        rows = new double[size][0][];
        corner = new double[matrix.parts()][size][size];
        collect(matrix.matrices().mass(), matrix.real(), matrix.imaginary());
        collect(matrix.matrices().stiffness(), 1, 0);
        List<GridMatrix.Band> bands = new ArrayList<>(stiffness.bands());
        for (int k = 0; k < pinned.size(); k++) {
            GridMatrix.Band band = pinned.get(k);
            int node = middle(layout.block(band.unknown()));
            double[] values = band.values().clone();
            values[node] *= 2;
            bands.set(bands.indexOf(band), new GridMatrix.Band(band.equation(), band.unknown(), 0, values));
            parts(columns, scalars + k)[0][stiffness.firstRow(band) + node] = -band.values()[node];
            parts(rows, scalars + k)[0][stiffness.firstColumn(band) + node] = -1;
            corner[0][scalars + k][scalars + k] = 1;
        }
        fields = new ShiftedMatrix(
                new BlockJacobian(
                        mass,
                        new BlockMatrix(layout, bands, stiffness.rows(), stiffness.columns(), stiffness.values())),
                matrix.real(),
                matrix.imaginary());
    }

    private static BlockMatrix within(BlockMatrix whole, Layout layout) {
        int blocks = layout.blocks().size();
        int[] kept = IntStream.range(0, whole.values().length)
                .filter(k -> Math.max(whole.rows()[k], whole.columns()[k]) < layout.size())
                .toArray();
        return new BlockMatrix(
                layout,
                whole.bands().stream()
                        .filter(band -> Math.max(band.equation(), band.unknown()) < blocks)
                        .toList(),
                IntStream.of(kept).map(k -> whole.rows()[k]).toArray(),
                IntStream.of(kept).map(k -> whole.columns()[k]).toArray(),
                IntStream.of(kept).mapToDouble(k -> whole.values()[k]).toArray());
    }

    /** The diagonal of a field that diffuses, has no rate, and is given on no side. A needless pin does no harm. */
    private static Optional<GridMatrix.Band> floating(Block field, BlockMatrix mass, BlockMatrix stiffness) {
        if (mass.bands().stream().anyMatch(band -> band.unknown() == field.number()) || isGiven(field, stiffness)) {
            return Optional.empty();
        }
        int node = middle(field);
        List<GridMatrix.Band> own = stiffness.bands().stream()
                .filter(band -> band.unknown() == field.number() && band.values()[node] != 0)
                .toList();
        IntPredicate diffuses = equation -> IntStream.of(-1, 1)
                .allMatch(side -> own.stream()
                        .anyMatch(band -> band.equation() == equation && Integer.signum(band.shift()) == side));
        return own.stream()
                .filter(band -> band.shift() == 0 && diffuses.test(band.equation()))
                .min(Comparator.comparing(
                        band -> mass.bands().stream().anyMatch(other -> other.equation() == band.equation())));
    }

    /** Whether some boundary row holds one of its values, and nothing else. */
    private static boolean isGiven(Block field, BlockMatrix stiffness) {
        int[] rows = stiffness.rows();
        Map<Integer, Long> entries =
                IntStream.of(rows).boxed().collect(Collectors.groupingBy(row -> row, Collectors.counting()));
        return IntStream.range(0, rows.length)
                .anyMatch(k -> entries.getOrDefault(rows[k], 0L) == 1
                        && stiffness.layout().blockAt(stiffness.columns()[k]).equals(field)
                        && !field.isInterior(stiffness.layout().blockAt(rows[k]).point(rows[k])));
    }

    private static int middle(Block field) {
        Grid grid = field.mesh();
        return IntStream.range(0, grid.dimensions())
                .map(a -> grid.axis(a).size() / 2 * grid.stride(a))
                .sum();
    }

    private double[][] parts(double[][][] strips, int number) {
        if (strips[number].length == 0) {
            strips[number] = new double[matrix.parts()][inner];
        }
        return strips[number];
    }

    private void collect(BlockMatrix whole, double real, double imaginary) {
        double[] factors = {real, imaginary};
        for (int part = 0; part < matrix.parts(); part++) {
            double factor = factors[part];
            for (GridMatrix.Band band : factor == 0 ? List.<GridMatrix.Band>of() : whole.bands()) {
                int row = whole.firstRow(band);
                int column = whole.firstColumn(band);
                if (whole.isRow(band) || whole.isColumn(band)) {
                    double[] strip =
                            whole.isRow(band) ? parts(rows, row - inner)[part] : parts(columns, column - inner)[part];
                    double[] values = band.values();
                    for (int p = 0, first = Math.min(row, column); p < values.length; p++) {
                        strip[first + p] += factor * values[p];
                    }
                } else {
                    add(part, row, column, factor * band.values()[0]);
                }
            }
            for (int k = 0; k < whole.values().length; k++) {
                add(part, whole.rows()[k], whole.columns()[k], factor * whole.values()[k]);
            }
        }
    }

    private void add(int part, int row, int column, double value) {
        if (value == 0 || (row < inner && column < inner)) {
            return;
        }
        if (row < inner) {
            parts(columns, column - inner)[part][row] += value;
        } else if (column < inner) {
            parts(rows, row - inner)[part][column] += value;
        } else {
            corner[part][row - inner][column - inner] += value;
        }
    }
}
