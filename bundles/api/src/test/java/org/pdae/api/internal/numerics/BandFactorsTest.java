package org.pdae.api.internal.numerics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BandFactorsTest {
    /** Blocks of these sizes share a corner, as elements do. */
    private static final int[] BLOCKS = {4, 9, 16, 5, 24, 7};

    /** Solves a seeded system, checks the residual, and returns the solution. A weak diagonal calls for swaps. */
    private static double[][] solved(int parts, double diagonal) {
        int size = IntStream.of(BLOCKS).sum() + 1;
        int[] last = new int[size];
        for (int block = 0, first = 0; block < BLOCKS.length; first += BLOCKS[block++]) {
            Arrays.fill(last, first, first + BLOCKS[block] + 1, first + BLOCKS[block]);
        }
        Band band = new Band(IntStream.range(0, size).toArray(), last.clone(), last.clone());
        SplittableRandom random = new SplittableRandom(1);
        double[][][] dense = new double[2][size][size];
        double[][] stored = {band.allocate(), parts == 2 ? band.allocate() : new double[0]};
        double[][] x = new double[parts][size];
        for (int part = 0; part < parts; part++) {
            for (int r = 0; r < size; r++) {
                x[part][r] = 1;
                for (int c = 0; c < size; c++) {
                    if (Math.max(r, c) <= last[Math.min(r, c)]) {
                        dense[part][r][c] =
                                random.nextDouble(-1, 1) * (r == c ? diagonal : 1) + (r == c ? diagonal : 0);
                        stored[part][band.origin(r) + c] = dense[part][r][c];
                    }
                }
            }
        }
        double[] scale = new double[size];
        Arrays.fill(scale, 2 * parts * Math.max(1, diagonal));
        new BandFactors(band, stored[0], stored[1], scale, 4).solve(x);
        double[] y = parts == 2 ? x[1] : new double[size];
        for (int r = 0; r < size; r++) {
            assertEquals(1, Vectors.dot(dense[0][r], x[0]) - Vectors.dot(dense[1][r], y), 1e-10);
            assertEquals(parts - 1, Vectors.dot(dense[0][r], y) + Vectors.dot(dense[1][r], x[0]), 1e-10);
        }
        return x;
    }

    @ParameterizedTest
    @CsvSource({"1, 30", "2, 30", "1, 0", "2, 0"})
    void loopsAndUnrolledCodeGiveTheSameBits(int parts, double diagonal) {
        double[][] first = solved(parts, diagonal);
        for (int use = 0; use < 400; use++) {
            assertArrayEquals(first, solved(parts, diagonal));
        }
    }
}
