package org.pdae.orchestrator.running;

import org.pdae.api.InputException;
import org.pdae.api.Workers;
import org.pdae.api.internal.jobs.Options;
import org.pdae.orchestrator.discretising.ChosenSolver;
import org.pdae.orchestrator.discretising.Discretisation;
import org.pdae.orchestrator.discretising.Discretiser;
import org.pdae.orchestrator.estimate.Estimator;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.plan.Variants;
import org.pdae.orchestrator.trajectory.Journal;
import org.pdae.orchestrator.trajectory.Trajectory;
import org.pdae.orchestrator.trajectory.Watcher;

/** Starts a model that has been examined once more, on one thread and with another plan. */
record Relaunch(Wiring wiring, Record findings) implements Estimator.Launcher {
    @Override
    public Trajectory launch(Plan plan, Watcher watcher) {
        Discretiser discretiser = new Discretiser(wiring.assembler(), wiring.registry(), Workers.ONE);
        Discretisation discretised = discretiser.discretise(plan);
        ChosenSolver solver;
        try {
            solver = discretiser.solver(discretised);
        } catch (InputException unfit) {
            // The solver that the run file names may decline this grid.
            discretised = discretiser.discretise(new Variants(wiring.registry()).withAnySolver(plan));
            solver = discretiser.solver(discretised);
        }
        StartContext unheard = new StartContext(plan, discretiser, Remarks.ofSolving(new Options.Listener() {}));
        double[] values = wiring.starter().startAgain(findings, discretised.written(), unheard);
        return new Trajectory(
                discretiser,
                discretised,
                solver,
                discretised.withStored(plan.model().start(), values),
                watcher,
                Journal.NONE);
    }
}
