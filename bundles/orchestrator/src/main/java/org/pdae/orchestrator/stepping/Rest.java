package org.pdae.orchestrator.stepping;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.gauge.Response;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.internal.phases.Index;
import org.pdae.api.system.Factorization;
import org.pdae.api.system.Linearization;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.steady.Equations;
import org.pdae.orchestrator.steady.SteadySearch;
import org.pdae.orchestrator.steady.SteadyState;
import org.pdae.orchestrator.trajectory.Course;
import org.pdae.orchestrator.trajectory.Tangents;
import org.pdae.orchestrator.trajectory.Trajectory;

/** Takes a run straight to its steady state, which is its one output. A mesh that adapts is refined until it resolves that. */
final class Rest {
    /** The last coefficients of an element may be this share of the tolerance. */
    private static final double SHARE = 0.3;

    /** A round figure above the halvings that lead to the narrowest element. */
    private static final int MOST_ROUNDS = 60;

    /** An iterative solver gains three digits each time. */
    private static final int REFINEMENTS = 4;

    private Rest() {}

    /** The tolerance is that of a mesh. */
    static Course reach(Trajectory run, Index index, double tolerance) {
        SteadyState found = onBranch(run, index);
        String origin = found.origin();
        int steps = found.steps();
        for (int round = 0; round < MOST_ROUNDS && refines(run, tolerance); round++) {
            found = settle(run, index);
        }
        if (found.route() == SteadyState.Route.ANY) {
            run.warn(
                    "this steady state is one of a family, and the initial values do not settle on it. Another guess gives another");
        }
        run.branch().reached(run);
        run.rested(origin, steps);
        run.output();
        return run.finish();
    }

    /** From the initial values, which hold the amounts that are conserved, unless they lead away from the state that another mesh has. */
    private static SteadyState onBranch(Trajectory run, Index index) {
        Optional<double[]> lead = run.branch().on(run);
        if (lead.isEmpty()) {
            return settle(run, index);
        }
        double[] guess = run.state().clone();
        double[][] tangents = run.tangents().present();
        Function<double[], Optional<SteadyState>> from = start -> {
            run.reset(start);
            run.tangents().reset(tangents);
            try {
                return Optional.of(settle(run, index));
            } catch (ComputationException none) {
                return Optional.empty();
            }
        };
        Optional<SteadyState> led = from.apply(lead.get());
        if (led.isEmpty()) {
            run.reset(guess);
            return settle(run, index);
        }
        return led.filter(own -> own.factors().isPresent())
                .or(() -> from.apply(guess)
                        .filter(own -> new Equations(run.dae())
                                .areNear(own.state(), led.get().state())))
                .or(() -> from.apply(lead.get()))
                .orElseThrow();
    }

    private static SteadyState settle(Trajectory run, Index index) {
        double[] guess = run.state().clone();
        SteadyState found = search(run, index);
        Tangents tangents = run.tangents();
        tangents.reset(IntStream.range(0, tangents.twins().size())
                .mapToObj(k -> found.factors()
                        .map(factors -> tangent(run, k, factors))
                        .orElseGet(() -> tangents.twins().get(k).slope(twin -> {
                            // Which state of a family is reached depends on what the guess conserves.
                            twin.run().reset(twin.beside(guess, tangents.present()[k]));
                            return search(twin.run(), index).state();
                        })))
                .toArray(double[][]::new));
        return found;
    }

    /** Solves K s + ∂G/∂p = 0. */
    private static double[] tangent(Trajectory run, int parameter, Factorization factors) {
        double t = run.model().end();
        double[] rest = new double[run.state().length];
        double[] source = new double[rest.length];
        double[] defect = new double[rest.length];
        double[] tangent = new double[rest.length];
        run.tangents().at(parameter, t, run.state(), rest, source);
        Linearization matrices = run.dae().linearize(t, run.state(), rest);
        for (int pass = 0; pass < REFINEMENTS; pass++) {
            matrices.stiffness(tangent, defect);
            Vectors.add(1, source, defect);
            factors.solve(defect);
            Vectors.add(-1, defect, tangent);
        }
        return tangent;
    }

    private static SteadyState search(Trajectory run, Index index) {
        Plan plan = run.plan();
        SteadyState found = new SteadySearch(
                        run.dae(),
                        run.state(),
                        () -> plan.method()
                                .startAdaptive(run.dae(), plan.steps().tolerances(index))
                                .orElseThrow())
                .find();
        run.reset(found.state());
        return found;
    }

    /** Moves the run to a better mesh, if it needs one. */
    private static boolean refines(Trajectory run, double tolerance) {
        if (run.adaptive().isEmpty()) {
            return false;
        }
        AdaptiveSystem system = run.adaptive().get();
        double t = run.model().end();
        double[] values = run.values();
        double[] noise = Response.noiseAtRest(run.dae(), t, run.model().span(), run.state());
        double[] allowed = run.layout()
                .byBlock(block -> Math.max(
                        Double.MIN_NORMAL, Math.max(noise[block.number()], SHARE * tolerance * block.largest(values))));
        AdaptiveSystem.Demand demand = new AdaptiveSystem.Demand(t, t, values, values, allowed, false);
        AdaptiveSystem.Fit fit = system.fit(demand);
        run.noteSingularity(fit.singular()
                .map(own -> new Trajectory.Flaw(own.place(), Math.min(1, own.error() * SHARE * tolerance))));
        Optional<AdaptiveSystem> finer = fit.excess() > 1 ? system.adapted(demand, false) : Optional.empty();
        finer.ifPresent(other -> run.moveTo(other, system.transferTo(other).apply(values)));
        return finer.isPresent();
    }
}
