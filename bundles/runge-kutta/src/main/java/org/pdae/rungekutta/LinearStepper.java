package org.pdae.rungekutta;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pdae.api.internal.discrete.Differentiable;
import org.pdae.api.system.LinearDae;
import org.pdae.api.time.Stepper;

/** Fixed steps of a linear problem, factored once for each length. */
final class LinearStepper implements Stepper, Differentiable {
    private final LinearDae dae;
    private final LinearScheme scheme;
    private final ErrorNorm norm;
    private final TangentSteps tangentSteps;
    private double from;
    private double tau = Double.NaN;
    private Optional<LinearDae.Leap> leap = Optional.empty();
    private LinearDae.@Nullable Step step;

    LinearStepper(LinearDae dae, LinearScheme scheme, ErrorNorm norm, TangentSteps tangentSteps) {
        this.norm = norm;
        this.tangentSteps = tangentSteps;
        this.dae = dae;
        this.scheme = scheme;
    }

    @Override
    public void step(double t, double length, double[] u) {
        use(length);
        from = t;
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

    @Override
    public Path differentiate(Sources sources, double[] start, double[][] tangents) {
        norm.stepping(tau, tau);
        norm.startFrom(start);
        return tangentSteps.over(List.of(new TangentSteps.Span(from, tau, Optional.empty())), sources, start, tangents);
    }
}
