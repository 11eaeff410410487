package org.pdae.rungekutta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pdae.api.time.Method;
import org.pdae.api.time.Tableau;

class TableauTest {
    private static int[] daeOrders(Method method) {
        return IntStream.rangeClosed(1, 4).map(method::order).toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6, 7, 8, 9})
    void familiesHaveTheirKnownProperties(int s) {
        check(new RadauIia().tableau(s), 2 * s - 1, s, 0, true, 2 * s - 1, s, s - 1, s - 2);
        check(new RadauIa().tableau(s), 2 * s - 1, s - 1, 0, false, s, s - 1, s - 2, Math.max(0, s - 3));
        check(new LobattoIiic().tableau(s), 2 * s - 2, s - 1, 0, true, 2 * s - 2, s - 1, s - 2, Math.max(0, s - 3));
        int first = s + s % 2;
        check(
                new Gauss().tableau(s),
                2 * s,
                s,
                s % 2 == 0 ? 1 : -1,
                false,
                first,
                first - 2,
                Math.max(0, first - 4),
                Math.max(0, first - 6));
    }

    @Test
    void singleMethodsHaveTheirKnownProperties() {
        check(new BackwardEuler().tableau(0), 1, 1, 0, true, 1, 1, 1, 1);
        check(new ImplicitMidpoint().tableau(0), 2, 1, -1, false, 2, 0, 0, 0);
        check(new Sdirk().tableau(2), 2, 1, 0, true, 2, 1, 0, 0);
        check(new Sdirk().tableau(3), 3, 1, 0, true, 3, 1, 0, 0);
        check(new Sdirk().tableau(4), 4, 1, 0, true, 4, 1, 0, 0);
    }

    private static void check(
            Tableau tableau, int order, int stageOrder, double atInfinity, boolean stifflyAccurate, int... daeOrders) {
        RungeKuttaMethod method = new RungeKuttaMethod("", tableau, false);
        assertThat(method.order(0)).isEqualTo(order);
        assertThat(OrderConditions.orderByTrees(tableau, Math.min(order + 1, 9)))
                .isEqualTo(Math.min(order, 9));
        assertThat(method.stageOrder()).isEqualTo(stageOrder);
        assertThat(method.atInfinity()).isEqualTo(atInfinity);
        assertThat(method.isAStable()).isTrue();
        assertThat(method.isStifflyAccurate()).isEqualTo(stifflyAccurate);
        assertThat(daeOrders(method)).containsExactly(daeOrders);
        checkBasis(tableau);
    }

    private static void checkBasis(Tableau tableau) {
        Coefficients coefficients = new Coefficients(tableau);
        StageBasis basis = coefficients.basis;
        RealMatrix form = MatrixUtils.createRealMatrix(basis.coupling);
        for (StageBasis.Block block : basis.blocks) {
            form.setSubMatrix(
                    block.size() == 1
                            ? new double[][] {{block.real()}}
                            : new double[][] {{block.real(), -block.imaginary()}, {block.imaginary(), block.real()}},
                    block.first(),
                    block.first());
        }
        RealMatrix rebuilt = MatrixUtils.createRealMatrix(basis.transform)
                .multiply(form)
                .multiply(MatrixUtils.createRealMatrix(basis.inverse));
        assertThat(rebuilt.subtract(coefficients.inverse).getNorm()).isLessThan(1e-12 * coefficients.inverse.getNorm());
    }

    @Test
    void aFullMatrixWithOneTripleEigenvalueGetsASchurBasis() {
        // Collocation at the roots of the third Laguerre polynomial.
        checkBasis(Quadrature.collocation(new double[] {0.4157745567834791, 2.294280360279042, 6.289945082937479}));
    }

    @Test
    void theStabilityFunctionIsThePadeApproximant() {
        RungeKuttaMethod method = new RungeKuttaMethod("", new RadauIia().tableau(3), false);
        assertThat(method.numerator()).containsExactly(new double[] {1, 0.4, 0.05}, within(1e-14));
        assertThat(method.denominator()).containsExactly(new double[] {1, -0.6, 0.15, -1 / 60.0}, within(1e-14));
    }

    @Test
    void aWeaklyImplicitMethodIsNotAStable() {
        RungeKuttaMethod theta = new RungeKuttaMethod(
                "", new Tableau(new double[][] {{0.4}}, new double[] {1}, new double[] {0.4}), false);
        assertThat(theta.isAStable()).isFalse();
        assertThat(daeOrders(theta)).containsOnly(0);
    }
}
