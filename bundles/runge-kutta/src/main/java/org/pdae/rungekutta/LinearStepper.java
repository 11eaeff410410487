package org.pdae.rungekutta;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pdae.api.system.LinearDae;
import org.pdae.api.time.Stepper;

/** Fixed steps of a linear problem, factored once for each length. */
final class LinearStepper implements Stepper {
    private final LinearDae dae;
    private final LinearScheme scheme;
    private double tau = Double.NaN;
    private Optional<LinearDae.Leap> leap = Optional.empty();
    private LinearDae.@Nullable Step step;

    LinearStepper(LinearDae dae, LinearScheme scheme) {
        this.dae = dae;
        this.scheme = scheme;
    }

    @Override
    public void step(double t, double length, double[] u) {
        use(length);
        if (step == null) {
            step = scheme.bind(dae.matrices(), length);
        }
        step.advance(u, dae.forcing(scheme.times(t, length)));
    }

    @Override
    public boolean leap(double t, double length, int steps, double[] u) {
        use(length);
        return leap.isPresent() && leap.get().advance(t, steps, u);
    }

    private void use(double length) {
        if (length != tau) {
            tau = length;
            step = null;
            leap = dae.leap(scheme, length);
        }
    }
}
