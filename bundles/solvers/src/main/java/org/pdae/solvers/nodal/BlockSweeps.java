package org.pdae.solvers.nodal;

import static org.pdae.api.internal.numerics.Real.ZERO;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.internal.numerics.Real;
import org.pdae.solvers.nodal.SweepWriter.Sweep;

/**
 * Block elimination along the nodes, compiled for one pattern of blocks L, D, U. With S = D - L G and G = S⁻¹ U, a solve
 * is y = S⁻¹ (b - L y) forward and x = y - G x backward. A complex vector is carried as its real parts, then its
 * imaginary parts, and a matrix column by column.
 *
 * @param factor takes the forward records, the backward records and the bands; carries G, then σ, then a sum that stays
 *     0 while no entry grows too much
 * @param forward takes the forward records and the parts of the vector; carries y
 * @param backward takes the backward records and the parts of the vector; carries x
 * @param forwardLength the length of a node's forward record, which holds L and S⁻¹
 * @param backwardLength the length of a node's backward record, which holds G
 */
record BlockSweeps(Sweep factor, Sweep forward, Sweep backward, int forwardLength, int backwardLength) {
    /** Growth by this factor costs three digits, which refinement or Newton's method wins back. */
    private static final double MAX_GROWTH = 1e3;

    private static final Map<Pattern, Optional<BlockSweeps>> COMPILED = new ConcurrentHashMap<>();

    /** Bounds the memory of a long session. A round figure: a run needs a handful. */
    private static final int MAX_COMPILED = 500;

    record Band(boolean mass, int equation, int unknown, int shift) {}

    /**
     * @param pivots for each row of a block, the column of its pivot
     * @param coupled the unknowns whose columns of G are not zero
     */
    record Pattern(int n, int parts, List<Band> bands, List<Integer> pivots, Set<Integer> coupled) {}

    static Optional<BlockSweeps> of(Pattern pattern) {
        if (COMPILED.size() > MAX_COMPILED) {
            COMPILED.clear();
        }
        return COMPILED.computeIfAbsent(pattern, p -> new Generator(p).generate());
    }

    private record Entry(Real re, Real im) {
        static final Entry NONE = new Entry(ZERO, ZERO);

        Entry plus(Entry o) {
            return new Entry(re.plus(o.re), im.plus(o.im));
        }

        Entry minus(Entry o) {
            return new Entry(re.minus(o.re), im.minus(o.im));
        }

        Entry times(Entry o) {
            return new Entry(
                    re.times(o.re).minus(im.times(o.im)), re.times(o.im).plus(im.times(o.re)));
        }

        Real size() {
            return re.abs().plus(im.abs());
        }

        Real part(int part) {
            return part == 0 ? re : im;
        }

        Entry keptBy(SweepWriter out) {
            return new Entry(out.keep(re), out.keep(im));
        }
    }

    private static final class Generator {
        private final Pattern pattern;
        private final int n;
        private final int parts;
        private final int sigma;
        private final SweepWriter out;
        private Real excess = ZERO;

        Generator(Pattern pattern) {
            this.pattern = pattern;
            n = pattern.n;
            parts = pattern.parts;
            sigma = n * n * parts;
            out = new SweepWriter(2 + pattern.bands.size(), 1, sigma + 3, false);
        }

        Optional<BlockSweeps> generate() {
            Entry[][] lower = block(-1);
            Entry[][] diagonal = block(0);
            Entry[][] update = kept(
                    out,
                    product(lower, matrix(n, (r, c) -> pattern.coupled.contains(c) ? carried(out, r, c) : Entry.NONE)));
            for (int r = 0; r < n; r++) {
                limit(size(update[r]), size(diagonal[r]).plus(size(lower[r])));
            }
            Entry[][] inverse = invert(kept(out, matrix(n, (r, c) -> diagonal[r][c].minus(update[r][c]))));
            Entry[][] g = kept(out, product(inverse, block(1)));
            for (int c : new TreeSet<>(pattern.coupled)) {
                for (int part = 0; part < parts; part++) {
                    for (int r = 0; r < n; r++) {
                        out.carry(carriedAt(r, c, part), g[r][c].part(part));
                    }
                }
            }
            out.carry(sigma + 2, out.carried(sigma + 2).plus(excess));
            List<Real> forwardRecord = store(0, lower, inverse);
            List<Real> backwardRecord = store(1, g);

            SweepWriter forward = new SweepWriter(1 + parts, n, n * parts, false);
            Entry[][] rest = kept(forward, eliminated(forward, loaded(forward, lower, forwardRecord)));
            finish(forward, product(loaded(forward, inverse, forwardRecord), rest));
            SweepWriter backward = new SweepWriter(1 + parts, n, n * parts, true);
            finish(backward, eliminated(backward, loaded(backward, g, backwardRecord)));
            return out.finish()
                    .flatMap(a -> forward.finish()
                            .flatMap(b -> backward.finish()
                                    .map(c -> new BlockSweeps(a, b, c, forwardRecord.size(), backwardRecord.size()))));
        }

        private Entry[][] block(int shift) {
            Entry[][] block = matrix(n, (r, c) -> Entry.NONE);
            Entry factor = new Entry(out.carried(sigma), parts == 2 ? out.carried(sigma + 1) : ZERO);
            for (int b = 0; b < pattern.bands.size(); b++) {
                Band band = pattern.bands.get(b);
                if (band.shift == shift) {
                    Entry value = new Entry(out.inBlock(2 + b, 0), ZERO);
                    block[band.equation][band.unknown] =
                            block[band.equation][band.unknown].plus(band.mass ? factor.times(value) : value);
                }
            }
            return kept(out, block);
        }

        /** Gauss-Jordan elimination beside an identity matrix, with the pattern's pivots. */
        private Entry[][] invert(Entry[][] s) {
            Entry one = new Entry(Real.constant(1), ZERO);
            Entry[][] both = matrix(2 * n, (r, c) -> c < n ? s[r][c] : c - n == r ? one : Entry.NONE);
            Entry[][] inverse = new Entry[n][];
            for (int step = 0; step < n; step++) {
                int column = pattern.pivots.get(step);
                Entry[] top = both[step];
                Entry pivot = top[column];
                Real scale = out.keep(
                        pivot.im.isZero()
                                ? pivot.re.reciprocal()
                                : pivot.re
                                        .times(pivot.re)
                                        .plus(pivot.im.times(pivot.im))
                                        .reciprocal());
                Entry reciprocal = pivot.im.isZero()
                        ? new Entry(scale, ZERO)
                        : new Entry(pivot.re.times(scale), ZERO.minus(pivot.im.times(scale))).keptBy(out);
                top[column] = Entry.NONE;
                Arrays.setAll(top, c -> top[c].times(reciprocal).keptBy(out));
                limit(size(Arrays.copyOf(top, n)), one.re);
                for (int r = 0; r < n; r++) {
                    Entry[] row = both[r];
                    Entry factor = row[column];
                    row[column] = Entry.NONE;
                    Arrays.setAll(
                            row,
                            c -> factor.times(top[c]).equals(Entry.NONE)
                                    ? row[c]
                                    : row[c].minus(factor.times(top[c])).keptBy(out));
                }
            }
            for (int r = 0; r < n; r++) {
                inverse[pattern.pivots.get(r)] = Arrays.copyOfRange(both[r], n, 2 * n);
            }
            return inverse;
        }

        private void limit(Real size, Real reference) {
            if (!size.isZero()) {
                excess = excess.plus(out.keep(size.minus(reference.times(Real.constant(MAX_GROWTH))))
                        .positivePart());
            }
        }

        /** Stores the parts that are not zero side by side, and returns them in that order. */
        private List<Real> store(int array, Entry[][]... matrices) {
            List<Real> fields = Stream.of(matrices)
                    .flatMap(Stream::of)
                    .flatMap(Stream::of)
                    .flatMap(entry -> Stream.of(entry.re, entry.im))
                    .filter(part -> !part.isZero())
                    .toList();
            for (int k = 0; k < fields.size(); k++) {
                out.inRecord(array, fields.size(), k).set(fields.get(k));
            }
            return fields;
        }

        private Entry[][] loaded(SweepWriter sweep, Entry[][] stored, List<Real> fields) {
            UnaryOperator<Real> load =
                    part -> part.isZero() ? ZERO : sweep.inRecord(0, fields.size(), fields.indexOf(part));
            return matrix(n, (r, c) -> new Entry(load.apply(stored[r][c].re), load.apply(stored[r][c].im)));
        }

        /** The node's part of the vector, minus the block times the carried one. */
        private Entry[][] eliminated(SweepWriter sweep, Entry[][] block) {
            Entry[][] known = product(block, matrix(1, (r, c) -> carried(sweep, r, 0)));
            return matrix(
                    1,
                    (r, c) ->
                            new Entry(sweep.inBlock(1, r), parts == 2 ? sweep.inBlock(2, r) : ZERO).minus(known[r][0]));
        }

        private void finish(SweepWriter sweep, Entry[][] column) {
            Entry[][] result = kept(sweep, column);
            for (int part = 0; part < parts; part++) {
                for (int r = 0; r < n; r++) {
                    sweep.inBlock(1 + part, r).set(result[r][0].part(part));
                    sweep.carry(carriedAt(r, 0, part), result[r][0].part(part));
                }
            }
        }

        private Entry carried(SweepWriter sweep, int row, int column) {
            return new Entry(
                    sweep.carried(carriedAt(row, column, 0)),
                    parts == 2 ? sweep.carried(carriedAt(row, column, 1)) : ZERO);
        }

        private int carriedAt(int row, int column, int part) {
            return (column * parts + part) * n + row;
        }

        private Entry[][] product(Entry[][] a, Entry[][] b) {
            return matrix(
                    b[0].length,
                    (r, c) -> IntStream.range(0, n)
                            .mapToObj(k -> a[r][k].times(b[k][c]))
                            .reduce(Entry.NONE, Entry::plus));
        }

        private Entry[][] kept(SweepWriter sweep, Entry[][] matrix) {
            return matrix(matrix[0].length, (r, c) -> matrix[r][c].keptBy(sweep));
        }

        private Entry[][] matrix(int columns, BiFunction<Integer, Integer, Entry> entry) {
            Entry[][] matrix = new Entry[n][columns];
            for (int r = 0; r < n; r++) {
                for (int c = 0; c < columns; c++) {
                    matrix[r][c] = entry.apply(r, c);
                }
            }
            return matrix;
        }

        private static Real size(Entry[] row) {
            return Stream.of(row).map(Entry::size).reduce(ZERO, Real::plus);
        }
    }
}
