package org.pdae.rungekutta;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pdae.api.ComputationException;
import org.pdae.api.Numbers;
import org.pdae.api.internal.discrete.Differentiable;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.time.Stepper;

/** Fixed steps with Newton's method. The step is an upper bound, so one that does not converge is halved. */
final class NonlinearStepper implements Stepper, Differentiable {
    /** A round figure. A step that fails in 16384 pieces is better left to a tolerance. */
    private static final int MAX_DEPTH = 14;

    private final Coefficients method;
    private final Stages stages;
    private final TangentSteps tangentSteps;

    /** The pieces of the last step. The stages of the last of them are still at hand. */
    private final List<TangentSteps.Span> pieces = new ArrayList<>();

    private double[][] increments = {};
    private long halvings;

    NonlinearStepper(Coefficients method, Stages stages, TangentSteps tangentSteps) {
        this.tangentSteps = tangentSteps;
        this.method = method;
        this.stages = stages;
    }

    @Override
    public void step(double t, double tau, double[] u) {
        pieces.clear();
        step(t, tau, u, 0);
    }

    private void step(double t, double tau, double[] u, int depth) {
        if (stages.solve(t, tau, u)) {
            increments = stages.increments();
            Vectors.add(method.d, increments, u);
            pieces.add(new TangentSteps.Span(t, tau, Optional.empty()));
            stages.accepted();
            return;
        }
        if (depth == MAX_DEPTH) {
            throw new ComputationException(
                    "Newton's method does not converge, even in a step of " + Numbers.show(tau, 2),
                    "The solution may blow up or cease to exist there. If not, give a tolerance instead of a step.");
        }
        halvings++;
        step(t, tau / 2, u, depth + 1);
        step(t + tau / 2, tau / 2, u, depth + 1);
    }

    @Override
    public long halvings() {
        return halvings;
    }

    @Override
    public void restart() {
        stages.restart();
    }

    @Override
    public Path differentiate(Sources sources, double[] start, double[][] tangents) {
        TangentSteps.Span last = pieces.get(pieces.size() - 1);
        pieces.set(
                pieces.size() - 1,
                new TangentSteps.Span(
                        last.t(), last.tau(), Optional.of(new TangentSteps.Solved(increments, stages.solver()))));
        return tangentSteps.over(pieces, sources, start, tangents);
    }
}
