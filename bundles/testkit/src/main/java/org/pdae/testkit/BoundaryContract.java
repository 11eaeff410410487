package org.pdae.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.osgi.annotation.versioning.ConsumerType;
import org.pdae.api.InputException;
import org.pdae.launcher.Model;

/** What a {@link org.pdae.api.model.BoundaryHandler} must do. */
@ConsumerType
public abstract class BoundaryContract extends PluginContract {
    private final String settings;

    /** Tests the handler of a name, with settings such as {@code "h: 2"} that make it the one condition on an unknown u. */
    protected BoundaryContract(String name, String settings) {
        super("boundary", name);
        this.settings = settings;
    }

    @Override
    final Model model() {
        return pdae().model("u")
                .domain(0, 1)
                .time(0, 1)
                .equations("u_t = u_xx - u")
                .set("exact.u", "2 + sin(3*x)*t")
                .set("manufactured", true)
                .set("boundary.all", "[{type: " + name() + ", " + settings + "}]")
                .set("integrator.step", 0.25);
    }

    @Test
    final void isOfSecondOrderOnBothSides() {
        assertOrder(2, model().set("space.points", 199), model().set("space.points", 399));
    }

    @Test
    final void servesEachSideOfABox() {
        Model box = model().domain(0, 1, 0, 1)
                .equations("u_t = u_xx + u_yy - u")
                .set("exact.u", "2 + sin(3*x + y)*t")
                .set("integrator.step", 1);
        assertOrder(2, box.set("space.points", 47), box.set("space.points", 95));
    }

    @Test
    final void refusesAnUnknownKey() {
        Model misspelt = model().set("boundary.all.0.no-such-key", 1);
        assertTrue(
                String.valueOf(assertThrows(InputException.class, misspelt::run).getMessage())
                        .contains("no-such-key"));
    }
}
