package org.pdae.runfile.lowering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.api.internal.model.Model;
import org.pdae.expression.Expr;
import org.pdae.runfile.Typed;

class MovingEndTest {
    private static final Model MAPPED = MovingEnd.of(
            Typed.model(
                    "domain: {x: [1, s]} / unknowns: [u] / scalars: [s] / equations: [u_t = u_xx, s_t = 1] / initial: {u: x^2, s: 3} / boundary: {left: [u_x = x]}"),
            Setting.absent(Origin.of("test")));

    /** Halfway along [1, 3], while the end moves at 5. */
    private static double value(Expr e) {
        Map<String, Double> values =
                Map.of("x", 0.5, "s", 3.0, "s_t", 5.0, "u", 13.0, "u_t", 7.0, "u_x", 2.0, "u_xx", 12.0);
        return e.expanded().evaluate(symbol -> values.getOrDefault(symbol.toString(), Double.NaN));
    }

    @Test
    void theFieldsLiveOnTheUnitInterval() {
        assertThat(MAPPED.fields().domain().get(0).length()).isEqualTo(1);
        assertThat(value(MAPPED.fields().initial().getOrDefault("u", Expr.ZERO)))
                .isEqualTo(4);
    }

    @Test
    void aRateIsThatAtAFixedPlace() {
        assertThat(value(MAPPED.fields().equations().get(0).residual()))
                .isCloseTo(7 - 2.5 * 2 / 2 - 12 / 4.0, within(1e-12));
    }

    @Test
    void aConditionHasTheTrueSlopeAndPlace() {
        assertThat(value(MAPPED.fields().conditions().get(0).residual())).isCloseTo(2 / 2.0 - 2, within(1e-12));
    }
}
