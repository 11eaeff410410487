package org.pdae.solvers.nodal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pdae.solvers.Systems.uniform;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pdae.api.Workers;
import org.pdae.solvers.Systems;

class FallbackTest {
    private final ShiftedMatrix matrix = new ShiftedMatrix(
            Systems.matrices(Systems.of("u", "u_t = u_xx + u_yy", "u = 0", uniform(9), uniform(9))), 1, 0);

    @Test
    void anIterationThatKeepsFailingIsTriedEverMoreRarely() {
        Fallback fallback = new Fallback(matrix.layout(), 1e9, Workers.ONE);
        List<Integer> tried = new ArrayList<>();
        for (int k = 0; k < 100; k++) {
            if (fallback.inAdvance(matrix).isEmpty()) {
                tried.add(k);
                fallback.takeOver(matrix);
            }
        }
        assertThat(tried).containsExactly(0, 1, 6, 27);
    }

    @Test
    void whatDoesNotFitSaysWhatItNeeds() {
        Fallback fallback = new Fallback(matrix.layout(), 1000, Workers.ONE);
        assertThat(fallback.isAffordable(matrix)).isFalse();
        assertThat(fallback.isFasterThan(1_000_000, matrix)).isFalse();
        assertThat(fallback.objection(matrix)).matches("elimination would need .+ GB of memory, where .+ GB are left");
    }
}
