package org.pdae.orchestrator.discretising;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pdae.api.Services;
import org.pdae.api.Setting;
import org.pdae.api.Workers;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.discrete.LayoutSolver;
import org.pdae.api.internal.gauge.GaugedDae;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.phases.Assembler;
import org.pdae.api.model.Problem;
import org.pdae.api.space.Grid;
import org.pdae.api.system.Dae;
import org.pdae.api.system.SystemSolver;
import org.pdae.api.time.ImplicitStage;
import org.pdae.orchestrator.plan.Grids;
import org.pdae.orchestrator.plan.Plan;

/** Turns the model of a plan, and models derived from it, into systems that can be solved. */
public record Discretiser(Assembler assembler, Services services, Workers workers) {
    public Discretisation discretise(Plan plan) {
        long begin = System.nanoTime();
        DiscreteSystem system = assemble(plan, plan.model(), false);
        boolean oneSided = isRefused(plan, system) && !isRefused(plan, assemble(plan, plan.model(), true));
        system = oneSided ? assemble(plan, plan.model(), true) : system;
        DiscreteSystem written = plan.lowered().stored().isEmpty()
                ? system
                : assemble(plan, plan.lowered().written(), oneSided);
        return new Discretisation(plan, system, written, oneSided, System.nanoTime() - begin);
    }

    /** Whether the run file names a solver, and that objects. */
    private boolean isRefused(Plan plan, DiscreteSystem system) {
        return services.named(
                        SystemSolver.class,
                        plan.settings().get("solver").or("auto").word())
                .filter(solver ->
                        !LayoutSolver.of(solver).assess(system).objection().isEmpty())
                .isPresent();
    }

    /** A model on the plan's meshes, with one-sided conditions or with half cells. */
    public DiscreteSystem assemble(Plan plan, Model model, boolean oneSided) {
        return oneSided
                ? assembler.assembleOneSided(model, plan.meshes(), plan.scheme(), workers)
                : assembler.assemble(model, plan.meshes(), plan.scheme(), workers);
    }

    /** The system of a plan as format 1 has stored its states, in the coordinates of a solver. */
    public Dae ofFormatOne(Plan plan, String solver) {
        DiscreteSystem system = assemble(plan, plan.lowered().written(), true);
        return ChosenSolver.of(Setting.of(plan.settings().origin(), solver), system, services, Optional.empty())
                .solver()
                .prepare(system, workers);
    }

    /** Refuses if the solver that the run file asks for does not fit the system, or the memory. */
    public ChosenSolver solver(Discretisation discretised) {
        return solver(discretised, discretised.plan().settings().get("solver").or("auto"));
    }

    /** The same for another setting. */
    public ChosenSolver solver(Discretisation discretised, Setting name) {
        Setting settings = discretised.plan().settings();
        ChosenSolver chosen = ChosenSolver.of(
                name, discretised.system(), services, discretised.plan().needsValues());
        Grids.requireMemory(chosen.offer().bytes(), settings.get("space").get("points"));
        return chosen;
    }

    /** The cheapest that fits, whichever the run file names. */
    public ChosenSolver anySolver(Discretisation discretised) {
        return ChosenSolver.of(
                Setting.of(discretised.plan().settings().origin(), "auto"),
                discretised.system(),
                services,
                discretised.plan().needsValues());
    }

    /** A system in the form that integrators step. */
    public GaugedDae prepare(Plan plan, ChosenSolver chosen, DiscreteSystem system) {
        return new GaugedDae(
                chosen.solver().prepare(system, workers), system, plan.steps().followsScale());
    }

    /** Solves a problem without time derivatives with the plan's scheme, at its start time, beginning from a guess. */
    public double[] solveStationary(Plan plan, Problem problem, Grid grid, double[] guess) {
        GaugedDae dae = stationary(plan, problem, grid);
        double[] u = dae.encode(guess);
        // A guess may be exact at a double root, such as a flow at rest, where Newton's method is singular.
        if (problem.isLinear() || !isSolution(dae, problem.start(), u)) {
            new ImplicitStage(dae).solve(problem.start(), 0, u.clone(), u);
        }
        return dae.decode(problem.start(), u);
    }

    /** The same by continuation, which reaches further and costs more. */
    public double[] solveGradually(Plan plan, Problem problem, Grid grid, double[] guess) {
        GaugedDae dae = stationary(plan, problem, grid);
        double[] u = dae.encode(guess);
        Continuation.solve(dae, problem.start(), 0, u);
        return dae.decode(problem.start(), u);
    }

    private GaugedDae stationary(Plan plan, Problem problem, Grid grid) {
        DiscreteSystem system = assembler.assemble(Model.of(problem), List.of(grid), plan.scheme(), workers);
        return withAnySolver(plan, system);
    }

    /** The same as {@link #prepare}, with the cheapest solver that fits. */
    public GaugedDae withAnySolver(Plan plan, DiscreteSystem system) {
        return prepare(
                plan,
                ChosenSolver.of(Setting.of(plan.settings().origin(), "auto"), system, services, Optional.empty()),
                system);
    }

    private static boolean isSolution(Dae dae, double t, double[] u) {
        double[] residual = new double[u.length];
        dae.residual(t, u, new double[u.length], residual);
        return Arrays.stream(residual).allMatch(row -> row == 0);
    }
}
