package org.pdae.orchestrator.passes;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridPassesTest {
    /** With differences of second order on a rectangle. */
    @ParameterizedTest
    @CsvSource({
        "16, 1.01, 4, 20",
        "16, 1.01, 2, 18",
        "16, 1.01, 1.5, 16",
        "16, 3, 4, 16",
        "16, 0.5, 4, 16",
        "4, 16, 50, 20",
        "4, 16, 30, 18",
        "4, 16, 24, 4",
        "2, 4.7, 10, 5"
    })
    void aMissGetsTheCellsThatItLacksIfThereIsTime(int factor, double miss, double passes, int next) {
        assertThat(GridPasses.justEnough(factor, miss, 2, 2, passes)).isEqualTo(next);
    }
}
