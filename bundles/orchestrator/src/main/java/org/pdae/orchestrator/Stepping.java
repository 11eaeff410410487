package org.pdae.orchestrator;

import java.util.List;
import org.pdae.api.Numbers;
import org.pdae.api.Setting;
import org.pdae.api.model.Problem;

/** What the integrator section says of the steps. */
record Stepping(double step) {
    static final List<String> TOLERANCE_KEYS = List.of();
    static final List<String> KEYS = List.of("method", "step", "force");
    static final long MAX_STEPS = 1_000_000_000;

    static Stepping read(Setting integrator, Problem problem) {
        return new Stepping(step(integrator.get("step").required("step: 0.01"), problem));
    }

    static double step(Setting setting, Problem problem) {
        double step = setting.positive();
        double steps = (problem.end() - problem.start()) / step;
        if (steps > MAX_STEPS) {
            throw setting.refuse(
                    "this step would be taken " + Numbers.show(steps, 2) + " times, above the limit of " + MAX_STEPS,
                    "Use a longer step.");
        }
        return step;
    }

    boolean isFixed() {
        return true;
    }

    long count(double span) {
        return count(span, step);
    }

    /** The fewest equal steps that cover a span, allowing for rounding. */
    static long count(double span, double step) {
        return Math.max(1, (long) Math.ceil(span / step * (1 - 1e-13) - 1e-9));
    }
}
