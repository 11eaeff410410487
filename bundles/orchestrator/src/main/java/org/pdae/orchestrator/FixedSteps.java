package org.pdae.orchestrator;

import org.pdae.api.ComputationException;
import org.pdae.api.model.Problem;
import org.pdae.api.time.Stepper;

/** Drives a stepper over equal steps between the times that must be hit. */
final class FixedSteps {
    /** A leap covers about this many values times steps, so that progress is seen and Ctrl-C is heard. */
    private static final double LEAP_WORK = 4e8;

    private static final int MAX_LEAP = 4096;

    private final Trajectory run;
    private final Stepper stepper;
    /** Default output comes after every so many steps; 0 if times were requested. */
    private final long outputPeriod;

    private final double[] before;
    private double tau;

    FixedSteps(Trajectory run, Stepper stepper) {
        this.run = run;
        this.stepper = stepper;
        Problem problem = run.setup.problem();
        long total = run.setup.stepping.count(problem.end() - problem.start());
        OutputPlan plan = run.setup.output;
        outputPeriod = plan.times().length > 0 ? 0 : (total + plan.intervals() - 1) / plan.intervals();
        before = new double[run.u.length];
    }

    void advanceTo(double stop) {
        double from = run.t;
        long count = run.setup.stepping.count(stop - from);
        double exact = (stop - from) / count;
        // Spans that differ only by rounding share one step, and so one factorisation.
        tau = Math.abs(exact - tau) * count <= 4 * Math.ulp(Math.max(Math.abs(from), Math.abs(stop))) ? tau : exact;
        long longest = Math.max(32, Math.min(MAX_LEAP, (long) (LEAP_WORK / run.u.length)));
        for (long done = 0; done < count; ) {
            int steps = (int) Math.min(
                    Math.min(count - done, longest),
                    outputPeriod == 0 ? longest : outputPeriod - run.steps % outputPeriod);
            boolean leapt = stepper.leap(run.t, tau, steps, run.u);
            for (int k = 0; k < (leapt ? 1 : steps); k++) {
                if (!leapt) {
                    step();
                }
                done += leapt ? steps : 1;
                run.stepped(done == count ? stop : from + (stop - from) * done / count, tau, leapt ? steps : 1);
            }
            if (outputPeriod > 0
                    && run.steps % outputPeriod == 0
                    && run.t < run.setup.problem().end()) {
                run.output(run.t, run.u);
            }
        }
    }

    private void step() {
        System.arraycopy(run.u, 0, before, 0, before.length);
        try {
            stepper.step(run.t, tau, run.u);
            if (!Trajectory.isFinite(run.u)) {
                throw new ComputationException(
                        "the solution overflows",
                        "Check the signs in the equations; if they are right, try a shorter step.");
            }
        } catch (ComputationException failure) {
            System.arraycopy(before, 0, run.u, 0, before.length);
            throw Diagnosis.ofStep(run, tau, failure);
        }
    }
}
