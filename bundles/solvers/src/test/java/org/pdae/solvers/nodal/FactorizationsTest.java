package org.pdae.solvers.nodal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pdae.solvers.Systems.graded;
import static org.pdae.solvers.Systems.periodic;
import static org.pdae.solvers.Systems.uniform;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pdae.api.Workers;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.BoxLayout;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.system.Factorization;
import org.pdae.solvers.Systems;

/** The factorisations by themselves, without the refinement and the iteration that would hide their faults. */
class FactorizationsTest {
    private static ShiftedMatrix shifted(DiscreteSystem system, Complex sigma) {
        return new ShiftedMatrix(Systems.matrices(system), sigma.getReal(), sigma.getImaginary());
    }

    private static BoxLayout box(DiscreteSystem system) {
        return system.layout().box().orElseThrow();
    }

    private static void assertExact(DiscreteSystem system, Function<ShiftedMatrix, Factorization> factorizer) {
        for (Complex sigma : Systems.SHIFTS) {
            double[][] parts = Systems.right(system, sigma);
            double[][] expected = Systems.denseSolution(system, sigma, parts);
            factorizer.apply(shifted(system, sigma)).solve(parts);
            Systems.assertAgree(system.layout(), parts, expected, false);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "u, u_t + u_x = dx((1 + x)*u_x), u_n = 3*u",
        "u v, u_t = u_xx + x*v; v_t - u_xxt = 2*v_xx + u_x, u_n = v; v = u",
        // The equations stand in another order than their unknowns, so that the pivots lie off the diagonal.
        "u v w, 0 = w - u; u_t = u_xx + v; v_t = v_xx + w_x, u = 0; v_n = 0"
    })
    void bothPathsOfTheBandAreExact(String unknowns, String equations, String conditions) {
        DiscreteSystem system = Systems.of(unknowns, equations, conditions, graded(50));
        assertExact(
                system, matrix -> BlockTridiagonal.factor(matrix, box(system)).orElseThrow());
        assertExact(system, BandLu::of);
    }

    @Test
    void theGeneralPathTakesWhatTheQuickOneDeclines() {
        // The ends are neighbours; and a diagonal is so small that rows must be swapped between nodes.
        for (DiscreteSystem system : List.of(
                Systems.of("u", "u_t = u_xx", "", periodic(50)),
                Systems.of("u", "1e-9*u_t = u_x", "u = 0", uniform(50)))) {
            assertThat(BlockTridiagonal.factor(shifted(system, Complex.ONE), box(system)))
                    .isEmpty();
            assertExact(system, BandLu::of);
        }
    }

    @Test
    void aSmallUnitDoesNotDisguiseABadPivot() {
        // Beside the tiny entries of v, that of u in the first equation looks as good as any.
        DiscreteSystem system = Systems.of("u v", "1e-13*u + 1e-18*v = 0; u + 1e-18*v = 0", "", periodic(3));
        double[][] x = {system.layout().spread(new double[] {1 + 0.3e-13, 1.3})};
        shifted(system, Complex.ONE).factorBalanced(BandLu::of, 1, 1e18).solve(x);
        Systems.assertAgree(
                system.layout(), x, new double[][] {system.layout().spread(new double[] {0.3, 1e18})}, false);
    }

    @Test
    void incompleteEliminationIsExactWhereThereIsNoFill() {
        DiscreteSystem system =
                Systems.of("u v", "u_t = u_xx + x*v_x; v_t + u_t = v_xx - u", "u = v; v = 0", graded(9), uniform(1));
        assertExact(system, matrix -> new IncompleteLu(matrix, box(system)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"u = 0; v = 0", "u_n = 0; v_n = 0"})
    void averagedModesAreExactForConstantDiffusion(String conditions) {
        DiscreteSystem system = Systems.of(
                "u v", "u_t = u_xx + 2*u_yy + v; v_t = 3*v_xx + v_yy - u", conditions, uniform(6), uniform(4));
        Layout layout = system.layout();
        for (Complex sigma : Systems.SHIFTS) {
            ShiftedMatrix matrix = shifted(system, sigma);
            List<UnknownGroup> groups = UnknownGroup.of(matrix, system, Workers.ONE);
            assertThat(groups).hasSize(1);
            double[][] parts = Systems.right(system, sigma);
            for (double[] part : parts) {
                Arrays.setAll(part, row -> system.holdsEquation(row) ? part[row] : 0);
            }
            double[][] expected = Systems.denseSolution(system, sigma, parts);
            groups.get(0)
                    .modes()
                    .factor(matrix.matrices(), layout.spread(new double[] {2, 5}), matrix.real(), matrix.imaginary())
                    .solve(parts);
            Systems.assertAgree(layout, parts, expected, false);
        }
    }

    @Test
    void unknownsAreGroupedByFlowAndByKindOfCondition() {
        DiscreteSystem system = Systems.of(
                "a b c d",
                "b_t = b_xx + b_yy; a_t + 900*a_y = a_xx + a_yy; c_t = c_xx + c_yy; d_t + d_x = d_xx + d_yy",
                "a = 0; b = 0; c_n = 0; d = 0",
                uniform(5),
                uniform(60));
        List<UnknownGroup> groups = UnknownGroup.of(shifted(system, Complex.ONE), system, Workers.ONE);
        assertThat(groups)
                .extracting(UnknownGroup::unknowns)
                .containsExactlyInAnyOrder(Set.of(0), Set.of(1, 3), Set.of(2));
        assertThat(groups)
                .filteredOn(UnknownGroup::flows)
                .extracting(UnknownGroup::unknowns)
                .containsExactly(Set.of(0));
    }
}
