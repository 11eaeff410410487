package org.pdae.orchestrator;

import java.util.List;
import org.pdae.api.Numbers;
import org.pdae.api.Setting;
import org.pdae.api.model.Problem;

/** What the integrator section says of the steps. */
record Stepping(double step) {
    static final List<String> KEYS = List.of("method", "step");
    static final long MAX_STEPS = 1_000_000_000;

    static Stepping read(Setting integrator, Problem problem) {
        Setting setting = integrator.get("step").required("step: 0.01");
        double step = setting.positive();
        double steps = (problem.end() - problem.start()) / step;
        if (steps > MAX_STEPS) {
            throw setting.refuse(
                    "this step would be taken " + Numbers.show(steps, 2) + " times, above the limit of " + MAX_STEPS,
                    "Use a longer step.");
        }
        return new Stepping(step);
    }

    /** The fewest equal steps that cover a span, allowing for rounding. */
    long count(double span) {
        return Math.max(1, (long) Math.ceil(span / step * (1 - 1e-13) - 1e-9));
    }
}
