package org.pdae.orchestrator;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;
import org.pdae.api.ComputationException;
import org.pdae.api.model.Problem;
import org.pdae.api.time.AdaptiveStepper;

/** Drives a stepper that chooses its own steps. The default output times are served by its dense output. */
final class AdaptiveSteps implements Driver {
    /** However smooth the solution looks, so many steps keep it from passing over something in the data. */
    private static final int LEAST_STEPS = 10;

    /** A run gives up if, at the pace of its last so many steps, it would need a thousand times as many. */
    private static final int PACE_STEPS = 100_000;
    /** The event is looked for at so many times in each step. */
    private static final int EVENT_CHECKS = 3;

    private final Trajectory run;
    private final AdaptiveStepper stepper;
    private final double longest;
    private final double[] state;
    private final Deque<Double> outputs = new ArrayDeque<>();
    private double lastStep;
    private double paceTime;

    AdaptiveSteps(Trajectory run, AdaptiveStepper stepper) {
        this.run = run;
        this.stepper = stepper;
        Problem problem = run.setup.problem();
        double span = problem.end() - problem.start();
        longest = Math.min(run.setup.stepping.step(), span / LEAST_STEPS);
        lastStep = longest;
        paceTime = run.t;
        state = new double[run.u.length];
        OutputPlan plan = run.setup.output;
        IntStream.range(1, plan.times().length > 0 ? 0 : plan.intervals())
                .mapToObj(k -> problem.start() + span * k / plan.intervals())
                .filter(time -> time > run.t)
                .forEach(outputs::add);
    }

    @Override
    public void restart() {
        stepper.restart();
    }

    @Override
    public void advance(double from, double stop) {
        while (run.t < stop && !run.stopped) {
            double reached = run.steps == 0 ? firstStep(stop) : step(stop);
            double before = run.t;
            lastStep = reached - before;
            reached = run.setup.event.isPresent() ? untilEvent(before, reached) : reached;
            while (!outputs.isEmpty()
                    && outputs.getFirst() <= reached
                    && !(run.stopped && outputs.getFirst() == reached)) {
                stepper.interpolate(Math.max(before, outputs.getFirst()), state);
                run.output(outputs.removeFirst(), state);
            }
            run.stepped(reached, lastStep, 1);
            run.settle();
        }
    }

    /**
     * A condition such as the slope of a clamped beam constrains interior values, which the initial ones meet only as well
     * as the differences do. No step with that impulse in it meets a tight tolerance, so then it has to pass first.
     */
    private double firstStep(double stop) {
        try {
            return step(stop);
        } catch (ComputationException failure) {
            Impulses.pass(run, 3, 1e-8, stop);
            stepper.restart();
            return step(stop);
        }
    }

    private double step(double stop) {
        long rejected = stepper.rejected();
        try {
            if (run.steps > 0 && run.steps % PACE_STEPS == 0) {
                if (run.t - paceTime < 1e-3 * (run.setup.problem().end() - run.t)) {
                    throw new ComputationException(
                            "the steps have been so short that the run would need more than " + 1000L * PACE_STEPS,
                            "Loosen the tolerance, or give a fixed step.");
                }
                paceTime = run.t;
            }
            double reached = stepper.step(run.t, stop, longest, run.u);
            if (!(reached - run.t > 4 * Math.ulp(run.t)) && reached < stop) {
                throw new ComputationException(
                        "the steps have become too short to advance the time",
                        "The solution may blow up or cease to exist there.");
            }
            return reached;
        } catch (ComputationException failure) {
            throw Diagnosis.ofStep(run, lastStep, failure);
        } finally {
            run.rejected += stepper.rejected() - rejected;
        }
    }

    private double untilEvent(double from, double to) {
        for (int check = 1; check <= EVENT_CHECKS; check++) {
            double time = check == EVENT_CHECKS ? to : from + (to - from) * check / EVENT_CHECKS;
            if (check < EVENT_CHECKS) {
                stepper.interpolate(time, state);
            }
            double[] at = check < EVENT_CHECKS ? state : run.u;
            if (run.triggers(time, at)) {
                System.arraycopy(at, 0, run.u, 0, at.length);
                return run.locateEvent(from + (to - from) * (check - 1) / EVENT_CHECKS, time, stepper::interpolate);
            }
        }
        return to;
    }
}
