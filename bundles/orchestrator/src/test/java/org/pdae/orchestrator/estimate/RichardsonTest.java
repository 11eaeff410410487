package org.pdae.orchestrator.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RichardsonTest {
    /** Of a run whose error is 1, and grows with a power of the spacing. */
    private static Richardson.Errors errors(double near, double order, double time, double noise) {
        double far = 2 * near;
        return new Richardson(near, far, 2, 2)
                .errors(
                        new double[] {Math.pow(near, order) - 1},
                        new double[] {Math.pow(far, order) - Math.pow(near, order)},
                        new double[] {time},
                        new Richardson.Evidence(new double[] {Math.pow(near, order) - 1}, same -> same, noise, false));
    }

    @ParameterizedTest
    @CsvSource({"2, 2", "2.02, 2", "2, 1", "2, 1.5", "32, 2", "4, 0.5"})
    void theOrderIsThatWhichTheGridsShow(double near, double order) {
        assertThat(errors(near, order, 0, 0).space()[0]).isCloseTo(1, withinPercentage(2));
    }

    @Test
    void onlyASmearedSolutionHasMoreErrorThanItsDifference() {
        double[] first = {Math.sqrt(2) - 1};
        double[] second = {2 - Math.sqrt(2)};
        Richardson rule = new Richardson(2, 4, 1, 2);
        assertThat(rule.errors(first, second, new double[1], new Richardson.Evidence(first, same -> same, 0, true))
                        .space()[0])
                .isCloseTo(1, withinPercentage(2));
        assertThat(rule.errors(first, second, new double[1], new Richardson.Evidence(first, same -> same, 0, false))
                        .space()[0])
                .isEqualTo(first[0]);
    }

    @Test
    void aHigherOrderThanTheSchemeHasIsNotBelieved() {
        assertThat(errors(2, 4, 0, 0).space()[0]).isEqualTo(5);
    }

    @Test
    void differencesWithinTheNoiseOfTheStepsShowNoOrder() {
        assertThat(errors(2, 1, 1, 1).space()[0]).isEqualTo(1.0 / 3);
    }

    @Test
    void partsThatCancelLeaveHalfOfTheirSizes() {
        assertThat(errors(2, 2, 1, 0).total(0)).isEqualTo(2);
        assertThat(errors(2, 2, -1, 0).total(0)).isEqualTo(1);
    }
}
