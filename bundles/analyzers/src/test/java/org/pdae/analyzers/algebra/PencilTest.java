package org.pdae.analyzers.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class PencilTest {
    @Test
    void findsTheStructureOfBadlyScaledWeierstrassForms() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 2000; trial++) {
            int finite = random.nextInt(4);
            int[] chains =
                    random.ints(random.nextInt(finite == 0 ? 1 : 0, 3), 1, 5).toArray();
            int n = finite + Arrays.stream(chains).sum();
            RealMatrix a = MatrixUtils.createRealMatrix(n, n);
            RealMatrix k = MatrixUtils.createRealIdentityMatrix(n);
            for (int i = 0; i < finite; i++) {
                a.setEntry(i, i, 1);
                k.setEntry(i, i, i + 1);
            }
            int next = finite;
            for (int length : chains) {
                for (int i = next; i < next + length - 1; i++) {
                    a.setEntry(i, i + 1, 1);
                }
                next += length;
            }
            boolean singular = trial % 10 == 0 && chains.length > 0;
            k.multiplyEntry(n - 1, n - 1, singular ? 0 : 1);
            RealMatrix left = scales(n, random).multiply(mixing(n, random));
            RealMatrix right = mixing(n, random).multiply(scales(n, random));
            double timeUnit = Math.pow(10, random.nextDouble(-9, 9));
            Pencil pencil = pencil(
                    left.multiply(a).multiply(right).scalarMultiply(timeUnit).getData(),
                    left.multiply(k).multiply(right).getData());

            assertThat(pencil.index())
                    .as("trial %d", trial)
                    .isEqualTo(singular ? -1 : Arrays.stream(chains).max().orElse(0));
            assertThat(pencil.eigenvalues().stream()
                            .mapToDouble(value -> -value.getReal() * timeUnit)
                            .sorted()
                            .toArray())
                    .as("trial %d", trial)
                    .containsExactly(
                            IntStream.rangeClosed(1, singular ? 0 : finite)
                                    .asDoubleStream()
                                    .toArray(),
                            within(1e-5));
        }
    }

    @Test
    void theCoilsRatesHoldADerivativeOfTheData() {
        double lambda = -4e12;
        Pencil coil = pencil(
                new double[][] {{0, 0, 0, 0}, {0, 0, -1, 1}, {1, 0, 0, 0}, {0, 1, 0, 0}},
                new double[][] {{-lambda, 1, 0, 0}, {0, -lambda, 0, 0}, {0, 0, -1, 0}, {0, 0, 0, -1}});
        assertThat(coil.index()).isEqualTo(2);
        assertThat(coil.unknownIndices()).containsExactly(1, 1, 2, 2);
    }

    private static Pencil pencil(double[][] a, double[][] k) {
        SplittableRandom random = new SplittableRandom(1);
        return new Pencil(IntStream.range(0, a.length)
                .mapToObj(i -> DoubleStream.concat(Arrays.stream(a[i]), Arrays.stream(k[i]))
                        .mapToObj(value -> Fuzzy.of(value, random))
                        .toArray(Fuzzy[]::new))
                .toList());
    }

    private static RealMatrix scales(int n, SplittableRandom random) {
        return MatrixUtils.createRealDiagonalMatrix(
                random.doubles(n, -10, 10).map(power -> Math.pow(10, power)).toArray());
    }

    private static RealMatrix mixing(int n, SplittableRandom random) {
        return new QRDecomposition(MatrixUtils.createRealMatrix(
                        Stream.generate(() -> random.doubles(n, -1, 1).toArray())
                                .limit(n)
                                .toArray(double[][]::new)))
                .getQ();
    }
}
