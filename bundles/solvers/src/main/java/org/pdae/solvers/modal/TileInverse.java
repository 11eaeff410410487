package org.pdae.solvers.modal;

import java.util.Arrays;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import org.pdae.api.internal.numerics.Failures;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.solvers.Balance;

/** The inverse of σM + K for each mode of a tile, by Gauss-Jordan elimination with scaled partial pivoting. */
final class TileInverse {
    /** A single mode keeps the tile's pivot unless another entry is this much larger: a swap is slow, and fills zeros in. */
    private static final double SWAP_RATIO = 4;

    private final int m;
    private final int lanes;
    private final boolean complex;
    /** By part, row, column and mode; null where an entry is 0 for all modes. */
    private final double[][][][] inverse;

    TileInverse(Tile tile, double real, double imaginary) {
        m = tile.mass().entries().length;
        lanes = tile.lanes();
        complex = imaginary != 0;
        // Each row holds the matrix, then what becomes its inverse.
        double[][][][] rows = new double[complex ? 2 : 1][m][2 * m][];
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < m; j++) {
                add(rows[0][i], j, 1, tile.stiffness().entries()[i][j]);
                for (int part = 0; part < rows.length; part++) {
                    add(
                            rows[part][i],
                            j,
                            part == 0 ? real : imaginary,
                            tile.mass().entries()[i][j]);
                }
            }
        }
        double[] weights = Balance.ofUnknowns(middleSizes(rows));
        for (int i = 0; i < m; i++) {
            scale(rows, i, weights);
        }
        for (int c = 0; c < m; c++) {
            pivot(rows, c);
            eliminate(rows, c);
        }
        inverse = new double[rows.length][m][][];
        for (int part = 0; part < rows.length; part++) {
            for (int i = 0; i < m; i++) {
                inverse[part][i] = Arrays.copyOfRange(rows[part][i], m, 2 * m);
            }
        }
    }

    private double[] made(double[][] row, int column) {
        if (row[column] == null) {
            row[column] = new double[lanes];
        }
        return row[column];
    }

    private void add(double[][] row, int column, double factor, double @Nullable [] values) {
        if (values != null && factor != 0) {
            Vectors.add(factor, values, made(row, column));
        }
    }

    /** The magnitudes of the entries for the middle mode. */
    private double[][] middleSizes(double[][][][] rows) {
        double[][] sizes = new double[m][m];
        for (double[][][] part : rows) {
            for (int i = 0; i < m; i++) {
                for (int j = 0; j < m; j++) {
                    sizes[i][j] += part[i][j] == null ? 0 : Math.abs(part[i][j][lanes / 2]);
                }
            }
        }
        return sizes;
    }

    private void addSizes(double[][][][] rows, int row, int column, double weight, double[] sizes) {
        for (double[][][] part : rows) {
            double[] entry = part[row][column];
            if (entry != null) {
                for (int k = 0; k < lanes; k++) {
                    sizes[k] += weight * Math.abs(entry[k]);
                }
            }
        }
    }

    private void scale(double[][][][] rows, int i, double[] weights) {
        double[] scale = made(rows[0][i], m + i);
        for (int j = 0; j < m; j++) {
            addSizes(rows, i, j, weights[j], scale);
        }
        for (int k = 0; k < lanes; k++) {
            scale[k] = 1 / scale[k];
        }
        for (double[][][] part : rows) {
            for (int j = 0; j < m; j++) {
                if (part[i][j] != null) {
                    Vectors.multiply(scale, part[i][j]);
                }
            }
        }
    }

    /** Neighbouring modes mostly agree on the pivot, so whole rows are swapped first, and single modes only where needed. */
    private void pivot(double[][][][] rows, int c) {
        double[][] sizes = TileMatrix.scratch(m);
        int best = c;
        for (int i = c; i < m; i++) {
            Arrays.fill(sizes[i], 0);
            addSizes(rows, i, c, 1, sizes[i]);
            best = sizes[i][lanes / 2] > sizes[best][lanes / 2] ? i : best;
        }
        Collections.swap(Arrays.asList(sizes), c, best);
        for (double[][][] part : rows) {
            Collections.swap(Arrays.asList(part), c, best);
        }
        double[] own = sizes[c];
        for (int i = c + 1; i < m; i++) {
            double[] other = sizes[i];
            for (int k = 0; k < lanes; k++) {
                if (other[k] > SWAP_RATIO * own[k]) {
                    own[k] = other[k];
                    swapMode(rows, c, i, k);
                }
            }
        }
        for (int k = 0; k < lanes; k++) {
            if (!(own[k] > 0)) {
                throw Failures.singular();
            }
        }
    }

    private void swapMode(double[][][][] rows, int a, int b, int mode) {
        for (double[][][] part : rows) {
            for (int j = a; j < 2 * m; j++) {
                if (part[a][j] != null || part[b][j] != null) {
                    double kept = made(part[a], j)[mode];
                    part[a][j][mode] = made(part[b], j)[mode];
                    part[b][j][mode] = kept;
                }
            }
        }
    }

    private void eliminate(double[][][][] rows, int c) {
        double[] re = made(rows[0][c], c);
        double[][][] top = new double[rows.length][2 * m][];
        if (complex && rows[1][c][c] != null) {
            double[] im = rows[1][c][c];
            for (int k = 0; k < lanes; k++) {
                double scale = 1 / (re[k] * re[k] + im[k] * im[k]);
                re[k] *= scale;
                im[k] *= -scale;
            }
        } else {
            for (int k = 0; k < lanes; k++) {
                re[k] = 1 / re[k];
            }
        }
        double[][][] unscaled = complex ? new double[][][] {rows[0][c], rows[1][c]} : new double[][][] {rows[0][c]};
        addMultiple(1, unscaled, c, unscaled, top);
        for (int i = 0; i < m; i++) {
            if (i != c) {
                double[][][] row = complex ? new double[][][] {rows[0][i], rows[1][i]} : new double[][][] {rows[0][i]};
                addMultiple(-1, row, c, top, row);
            }
        }
        for (int part = 0; part < rows.length; part++) {
            rows[part][c] = top[part];
        }
    }

    /** Adds sign * factors[c] * source to the target, in the columns after c. */
    private void addMultiple(double sign, double[][][] factors, int c, double[][][] source, double[][][] target) {
        for (int p = 0; p < factors.length; p++) {
            for (int q = 0; factors[p][c] != null && q < source.length; q++) {
                for (int j = c + 1; j < 2 * m; j++) {
                    if (source[q][j] != null) {
                        Lanes.addProduct(
                                p + q == 2 ? -sign : sign,
                                factors[p][c],
                                source[q][j],
                                made(target[(p + q) % 2], j),
                                lanes);
                    }
                }
            }
        }
    }

    /** Overwrites the tile's part of a vector, in which component j starts at offset + j * stride. */
    void solve(double[][] parts, int offset, int stride) {
        // The real parts, the imaginary parts, those negated, and a sum.
        double[][] work = TileMatrix.scratch(3 * m + 1);
        for (int j = 0; j < m; j++) {
            for (int part = 0; part < parts.length; part++) {
                System.arraycopy(parts[part], offset + j * stride, work[part * m + j], 0, lanes);
            }
            if (complex) {
                Lanes.negate(work[m + j], work[2 * m + j], lanes);
            }
        }
        Products sum = new Products(2 * m);
        // Both parts of a row come together, while its entries are in the first cache.
        for (int i = 0; i < m; i++) {
            for (int part = 0; part < parts.length; part++) {
                for (int j = 0; j < m; j++) {
                    sum.add(inverse[0][i][j], work[part * m + j]);
                    sum.add(complex ? inverse[1][i][j] : null, work[part == 0 ? 2 * m + j : j]);
                }
                sum.moveTo(work[3 * m], lanes);
                System.arraycopy(work[3 * m], 0, parts[part], offset + i * stride, lanes);
            }
        }
    }
}
