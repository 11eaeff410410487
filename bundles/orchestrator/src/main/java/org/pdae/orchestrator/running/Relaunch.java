package org.pdae.orchestrator.running;

import java.util.List;
import java.util.stream.IntStream;
import org.pdae.api.InputException;
import org.pdae.api.Workers;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.jobs.Options;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.phases.Assembler;
import org.pdae.api.space.Differences;
import org.pdae.api.space.Grid;
import org.pdae.orchestrator.discretising.ChosenSolver;
import org.pdae.orchestrator.discretising.Discretisation;
import org.pdae.orchestrator.discretising.Discretiser;
import org.pdae.orchestrator.estimate.Estimator;
import org.pdae.orchestrator.passes.Launcher;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.plan.Variants;
import org.pdae.orchestrator.plan.Varied;
import org.pdae.orchestrator.trajectory.Branch;
import org.pdae.orchestrator.trajectory.Journal;
import org.pdae.orchestrator.trajectory.Trajectory;
import org.pdae.orchestrator.trajectory.Twins;
import org.pdae.orchestrator.trajectory.Watcher;

/** Starts a model that has been examined once more, with another plan. */
record Relaunch(Wiring wiring, Record findings, List<List<Record>> twinFindings, Branch branch, Workers workers)
        implements Launcher {
    private Discretiser discretiser(Assembler assembler) {
        return new Discretiser(assembler, wiring.registry(), workers);
    }

    @Override
    public Estimator.Launcher ofCompanions() {
        return (plan, watcher) ->
                new Relaunch(wiring, findings, twinFindings, branch, Workers.ONE).launch(plan, watcher, Journal.NONE);
    }

    @Override
    public Trajectory launch(Plan plan, Watcher watcher, Journal journal) {
        Discretiser discretiser = discretiser(wiring.assembler());
        Discretisation discretised = discretiser.discretise(plan);
        ChosenSolver solver;
        try {
            solver = discretiser.solver(discretised);
        } catch (InputException unfit) {
            // The solver that the run file names may decline this grid.
            discretised = discretiser.discretise(new Variants(wiring.registry()).withAnySolver(plan));
            solver = discretiser.solver(discretised);
        }
        return accompany(
                new Trajectory(discretiser, discretised, solver, start(discretiser, discretised), watcher, journal));
    }

    @Override
    public Trajectory launch(Plan plan, AdaptiveSystem system, Watcher watcher, Journal journal) {
        Discretiser discretiser = discretiser(new OnMesh(system));
        Discretisation discretised = discretiser.discretise(plan);
        return accompany(new Trajectory(
                discretiser,
                discretised,
                discretiser.solver(discretised),
                start(discretiser, discretised),
                watcher,
                journal));
    }

    /** Gives a run the twins that its sensitivities need, and returns it. */
    Trajectory accompany(Trajectory run) {
        List<Varied> varied = run.plan().varied();
        run.accompany(
                IntStream.range(0, varied.size())
                        .mapToObj(k -> new Twins(
                                twin(run, k, 0), twin(run, k, 1), varied.get(k).unit()))
                        .toList(),
                branch);
        return run;
    }

    private Twins.Twin twin(Trajectory run, int parameter, int side) {
        Varied varied = run.plan().varied().get(parameter);
        Plan plan =
                new Variants(wiring.registry()).twin(run.plan(), varied.twins().get(side));
        Relaunch own = new Relaunch(wiring, twinFindings.get(parameter).get(side), List.of(), branch, workers);
        Watcher none = snapshot -> {};
        Trajectory twin = run.adaptive()
                .map(system -> own.launch(plan, system.beside(plan.model()), none, Journal.NONE))
                .orElseGet(() -> own.launch(plan, none, Journal.NONE));
        return new Twins.Twin(twin, side == 0 ? -Varied.STEP : Varied.STEP, system -> own.start(plan, system));
    }

    @Override
    public double[] start(Plan plan, AdaptiveSystem system) {
        Discretiser discretiser = discretiser(new OnMesh(system));
        return start(discretiser, discretiser.discretise(plan));
    }

    private double[] start(Discretiser discretiser, Discretisation discretised) {
        Plan plan = discretised.plan();
        StartContext unheard = new StartContext(plan, discretiser, Remarks.ofSolving(new Options.Listener() {}));
        return discretised.withStored(
                plan.model().start(), wiring.starter().startAgain(findings, discretised.written(), unheard));
    }

    /** Puts every model on the mesh of one system. */
    private record OnMesh(AdaptiveSystem system) implements Assembler {
        @Override
        public DiscreteSystem assemble(Model model, List<Grid> meshes, Differences scheme, Workers workers) {
            return system.of(model);
        }

        @Override
        public DiscreteSystem assembleOneSided(Model model, List<Grid> meshes, Differences scheme, Workers workers) {
            return system.of(model);
        }
    }
}
