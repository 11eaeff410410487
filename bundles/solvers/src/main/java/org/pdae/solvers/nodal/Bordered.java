package org.pdae.solvers.nodal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.numerics.Band;
import org.pdae.api.internal.numerics.BandFactors;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.Factorization;
import org.pdae.solvers.Balance;

/**
 * Factors a matrix with scalars by their Schur complement. The fields keep their own solver, and each scalar that acts on them costs
 * one further solve for the factorisation. Scalars that follow one by one from their rows are solved for first, so that one
 * which stands still, or is 0, stays exactly so.
 */
final class Bordered implements Factorization {
    /** The complement is small, so it can afford the best pivots. */
    private static final double SWAP_RATIO = 1;

    /** So many values of the fields stay in the first cache while all responses are taken from them. */
    private static final int STRETCH = 1024;

    private final int inner;
    private final int scalars;
    private final double[][][] corner;
    private final Factorization fields;
    private final Factorization complement;

    /** The row and the column of each scalar that is solved for first, in their order. */
    private final List<int[]> first = new ArrayList<>();

    /** Those that are left. */
    private final int[] tiedRows;

    private final int[] tied;

    /** By scalar: its row, and its column if it is solved for first, or else the response of the fields to that. */
    private final Strip[] rows;

    private final Strip[] columns;

    private final double[][] ofFields;
    private final double[][] ofScalars;
    private final double[][] ofTied;
    private final double[][] solved;

    /** Whether a layout has scalars, and nothing after them. */
    static boolean applies(Layout layout) {
        long scalars = layout.blocks().stream().filter(Block::isScalar).count();
        return scalars > 0 && layout.fields().size() + scalars == layout.size();
    }

    /** The sizes are those of the unknowns, if they are known. */
    Bordered(ShiftedMatrix matrix, Function<ShiftedMatrix, Factorization> factorizer, double[] sizes) {
        Border border = new Border(matrix);
        int blocks = border.fields.n();
        inner = border.fields.layout().size();
        scalars = matrix.layout().size() - inner;
        corner = border.corner;
        fields = inner == 0
                ? parts -> {}
                : border.fields.factorBalanced(factorizer, Arrays.copyOf(sizes, Math.min(sizes.length, blocks)));
        int size = border.rows.length;
        rows = Stream.of(border.rows).map(Bordered::strip).toArray(Strip[]::new);
        BitSet openRows = new BitSet();
        openRows.set(0, size);
        BitSet open = (BitSet) openRows.clone();
        peel(openRows, open);
        tiedRows = openRows.stream().toArray();
        tied = open.stream().toArray();
        columns = new Strip[size];
        first.forEach(pivot -> columns[pivot[1]] = strip(border.columns[pivot[1]]));
        double[][][] schur = new double[tied.length][matrix.parts()][tied.length];
        for (int j = 0; j < tied.length; j++) {
            double[][] response = border.columns[tied[j]];
            if (response.length > 0) {
                fields.solve(response);
            }
            columns[tied[j]] = strip(response);
            for (int i = 0; i < tied.length; i++) {
                for (int part = 0; part < corner.length; part++) {
                    schur[j][part][i] = corner[part][tiedRows[i]][tied[j]];
                }
                rows[tiedRows[i]].subtractProduct(response, schur[j], i);
            }
        }
        complement = dense(
                schur,
                sizes.length == 0
                        ? sizes
                        : IntStream.of(tied)
                                .mapToDouble(k -> k < scalars ? sizes[blocks + k] : 0)
                                .toArray());
        ofFields = new double[matrix.parts()][inner];
        ofScalars = new double[matrix.parts()][size];
        ofTied = new double[matrix.parts()][tied.length];
        solved = new double[matrix.parts()][size];
    }

    private static Strip strip(double[][] parts) {
        return parts.length == 0 ? new Strip(new double[0]) : new Strip(parts);
    }

    /** Takes out each row that holds no field and just one of the open scalars, until there is none. */
    private void peel(BitSet openRows, BitSet open) {
        for (int before = -1; before < first.size(); ) {
            before = first.size();
            for (int row = openRows.nextSetBit(0); row >= 0; row = openRows.nextSetBit(row + 1)) {
                int column = rows[row].isEmpty() ? onlyEntry(row, open) : -1;
                if (column >= 0) {
                    first.add(new int[] {row, column});
                    openRows.clear(row);
                    open.clear(column);
                }
            }
        }
    }

    /** -1 if there are several, or none. */
    private int onlyEntry(int row, BitSet open) {
        int only = -1;
        for (int column = open.nextSetBit(0); column >= 0; column = open.nextSetBit(column + 1)) {
            if (corner[0][row][column] != 0 || corner[corner.length - 1][row][column] != 0) {
                if (only >= 0) {
                    return -1;
                }
                only = column;
            }
        }
        return only;
    }

    /** The matrix is given by column, part and row. */
    private static Factorization dense(double[][][] columns, double[] sizes) {
        int n = columns.length;
        if (n == 0) {
            return parts -> {};
        }
        double[][] magnitudes = new double[n][n];
        for (int j = 0; j < n; j++) {
            for (double[] part : columns[j]) {
                for (int i = 0; i < n; i++) {
                    magnitudes[i][j] += Math.abs(part[i]);
                }
            }
        }
        double[] weights = Balance.ofUnknowns(magnitudes, sizes);
        int[] last = new int[n];
        Arrays.fill(last, n - 1);
        Band band = new Band(IntStream.range(0, n).toArray(), last, last.clone());
        double[][] entries = {band.allocate(), columns[0].length == 2 ? band.allocate() : new double[0]};
        double[] scale = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                for (int part = 0; part < columns[j].length; part++) {
                    entries[part][band.origin(i) + j] = weights[j] * columns[j][part][i];
                }
                scale[i] = Math.max(scale[i], weights[j] * magnitudes[i][j]);
            }
        }
        Factorization factors = new BandFactors(band, entries[0], entries[1], scale, SWAP_RATIO);
        return parts -> {
            factors.solve(parts);
            for (double[] part : parts) {
                Vectors.multiply(weights, part);
            }
        };
    }

    @Override
    public void solve(double[]... parts) {
        for (int part = 0; part < parts.length; part++) {
            System.arraycopy(parts[part], 0, ofFields[part], 0, inner);
            Arrays.fill(ofScalars[part], 0);
            System.arraycopy(parts[part], inner, ofScalars[part], 0, scalars);
        }
        for (int[] pivot : first) {
            solveFirst(pivot[0], pivot[1]);
        }
        fields.solve(ofFields);
        for (int i = 0; i < tied.length; i++) {
            for (int part = 0; part < parts.length; part++) {
                ofTied[part][i] = ofScalars[part][tiedRows[i]];
            }
            rows[tiedRows[i]].subtractProduct(ofFields, ofTied, i);
        }
        complement.solve(ofTied);
        for (int from = 0; from < inner; from += STRETCH) {
            int to = Math.min(inner, from + STRETCH);
            for (int i = 0; i < tied.length; i++) {
                columns[tied[i]].subtractTimes(ofTied, i, ofFields, from, to);
            }
            for (int part = 0; part < parts.length; part++) {
                System.arraycopy(ofFields[part], from, parts[part], from, to - from);
            }
        }
        for (int part = 0; part < parts.length; part++) {
            for (int i = 0; i < tied.length; i++) {
                solved[part][tied[i]] = ofTied[part][i];
            }
            System.arraycopy(solved[part], 0, parts[part], inner, scalars);
        }
    }

    private void solveFirst(int row, int column) {
        Complex value = number(part -> ofScalars[part][row]).divide(number(part -> corner[part][row][column]));
        for (int part = 0; part < solved.length; part++) {
            solved[part][column] = part == 0 ? value.getReal() : value.getImaginary();
        }
        columns[column].subtractTimes(solved, column, ofFields, 0, inner);
        for (int own = 0; own < corner.length; own++) {
            for (int other = 0; other < solved.length; other++) {
                double factor = (own + other == 2 ? -1 : 1) * solved[other][column];
                for (int k = 0; k < rows.length && factor != 0; k++) {
                    ofScalars[own ^ other][k] -= factor * corner[own][k][column];
                }
            }
        }
    }

    private Complex number(IntToDoubleFunction parts) {
        return new Complex(parts.applyAsDouble(0), corner.length == 2 ? parts.applyAsDouble(1) : 0);
    }
}
