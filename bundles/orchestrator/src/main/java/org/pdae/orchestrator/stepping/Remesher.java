package org.pdae.orchestrator.stepping;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pdae.api.ComputationException;
import org.pdae.api.Numbers;
import org.pdae.api.internal.accuracy.Scales;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.gauge.Response;
import org.pdae.api.internal.phases.Index;
import org.pdae.api.model.Equation;
import org.pdae.api.time.ImplicitStage;
import org.pdae.api.time.Tolerances;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Jet;
import org.pdae.orchestrator.trajectory.States;
import org.pdae.orchestrator.trajectory.Trajectory;

/** Keeps the mesh of a run fit for its solution. */
final class Remesher {
    /** The last coefficients of an element may be this many tolerances: its error is that of the next ones. */
    private static final double ALLOWANCE = Double.parseDouble(System.getProperty("al", "0.3"));

    /** What results do not show, such as the rate of a wave, counts only through what it does to the others. */
    private static final double HIDDEN_ALLOWANCE = 10;

    /** A step whose mesh is this many times too coarse is taken again. After a lesser miss the mesh is only mended. */
    private static final double UNACCEPTABLE = Double.parseDouble(System.getProperty("un", "10"));

    /** A mesh that serves is tried for a coarser one after so many steps, and changed if that has this share of its values. */
    private static final int COARSENING_PAUSE = 8;

    /** With more values than this, the attempt costs little beside a step. */
    private static final int MANY_VALUES = 2000;

    private static final double WORTH_COARSENING = 0.85;

    /** Gauging the noise costs a step, so the changes of mesh between two gaugings double up to this many. */
    private static final int LONGEST_PAUSE = 64;

    /** A round figure above the halvings that lead to the narrowest element. */
    private static final int MOST_ROUNDS = 60;

    /** The sizes to come are those after steps of this share of the rest of the run, and of that, and so on. */
    private static final double LOOK = 0.3;

    /** A layer is followed from a small share of its age on, and the time must have digits left for that. */
    private static final double SHORTEST_STEPS = 1e5;

    /** An error in a young layer fades at least with this power of its age. None may exceed the second, as a share of its unknown. */
    private static final double FADE = Double.parseDouble(System.getProperty("fa", "0.5"));

    private static final double MOST_LEEWAY = 1e-2;

    private static final double MOST_FADING = Double.parseDouble(System.getProperty("mf", "300"));

    /** A first look ahead that fails is cut by this factor. */
    private static final double CUT = 100;

    /** A rate may be so far off that it moves its unknown by what that is allowed within so many steps. */
    private static final double STEPS_OF_RATE = Double.parseDouble(System.getProperty("sr", "3"));

    private final Trajectory run;
    private final int index;
    private final Function<AdaptiveSystem, double[]> starts;
    private final Scales scales;
    private final double tolerance;
    private final int declared;

    /** Whether diffusion mends at once what a transfer leaves. */
    private final boolean heals;

    /** For each unknown that stands for a rate, the number of the one that it is the rate of; otherwise -1. */
    private final int[] parents;

    private double[] noise;
    private double[] sizes;

    /** The time of the last onset and of the output after it, the sizes then, and whether the onset has a layer. */
    private double since;

    private double until;
    private final double[] foreseen;
    private boolean rough;

    /** Whether an unknown has yet to get half way to that size. */
    private final boolean[] rising;

    /** Until then a layer from a jump is left unresolved. */
    private double settled = Double.NEGATIVE_INFINITY;

    private AdaptiveSystem.@Nullable Demand last;
    private double excess;
    private int sinceCoarsening;
    private int pause = 1;
    private int untilGauging;

    Remesher(Trajectory run, Index index, double tolerance, Function<AdaptiveSystem, double[]> starts) {
        this.run = run;
        this.index = index.index();
        this.starts = starts;
        Tolerances tolerances = run.plan().pass(tolerance).steps().tolerances(index);
        scales = new Scales(run.dae(), tolerances);
        this.tolerance = tolerance;
        declared = run.model().declaredUnknowns().size();
        heals = index.index() == 0
                && run.plan().lowered().stored().isEmpty()
                && run.model().equations().stream().allMatch(Remesher::diffuses);
        List<String> names = run.model().unknowns();
        parents = IntStream.range(0, names.size())
                .map(j -> j < declared ? -1 : names.indexOf(names.get(j).replaceFirst("_t$", "")))
                .toArray();
        Arrays.setAll(parents, j -> parents[j] == j ? -1 : parents[j]);
        noise = new double[tolerances.index().length];
        foreseen = noise.clone();
        rising = new boolean[noise.length];
        sizes = noise.clone();
    }

    /** Whether an equation without any space derivative, or with a second one of what it advances. */
    private static boolean diffuses(Equation equation) {
        List<Jet> jets = equation.residual().expanded().jets();
        return jets.stream().allMatch(jet -> jet.spaceOrder() == 0)
                || jets.stream()
                        .anyMatch(jet -> jet.spaceOrder() == 2
                                && jets.contains(Jet.of(jet.unknown()).d(Coordinate.T)));
    }

    private AdaptiveSystem system() {
        return run.adaptive().orElseThrow();
    }

    /**
     * Where data jump, the solution has a layer of no width. It need be resolved only from a small share of the way to the next
     * output on, since what it does before then hardly lasts. So the mesh is fitted to one step of backward Euler that far.
     */
    void onset(double next) {
        double t = run.time();
        boolean atStart = t == run.model().start();
        since = t;
        until = next;
        rough = false;
        Arrays.fill(foreseen, 0);

        boolean foresaw = false;
        // Each halving of a layer costs a line a few nodes, and a box whole rows of them.
        double share = Math.pow(tolerance, 1.0 / system().partitions().size());
        double tau = Math.max(share * (next - t), SHORTEST_STEPS * Trajectory.shortestStep(t));
        untilGauging = 0;
        for (int round = 0; round < MOST_ROUNDS && tau > Trajectory.shortestStep(t); round++) {
            double[] ahead = run.state().clone();
            if (!looksAhead(tau, ahead)) {
                tau /= CUT;
                continue;
            }
            settled = t + tau;
            double[] values = run.dae().decode(t + tau, ahead);
            rough |= round > 0;
            boolean anyRises = !foresaw && notesRising(values);
            if (anyRises || (rough && !foresaw)) {
                foresaw = true;
                foresee(next, anyRises);
            }
            scales.allow(leeway(t + tau, tau));
            scales.reached(run.layout().largest(values));
            gauge(t + tau, tau, ahead);
            AdaptiveSystem.Demand demand =
                    new AdaptiveSystem.Demand(t, t + tau, values, values, allowed(values), false);
            Optional<AdaptiveSystem> finer =
                    system().fit(demand).excess() > 1 ? system().adapted(demand, false) : Optional.empty();
            if (finer.isEmpty()) {
                return;
            }
            // The old values stay as they are on the walls, where the new data would not fit them.
            run.moveTo(
                    finer.get(),
                    atStart
                            ? starts.apply(finer.get())
                            : system().transferTo(finer.get()).apply(run.state()));
        }
    }

    /** Notes which unknowns rise from next to nothing, so that their present size is no measure. Returns whether any does. */
    private boolean notesRising(double[] ahead) {
        double[] now = run.dae().norms(run.state());
        double[] then = run.layout().largest(ahead);
        boolean any = false;
        for (int j = 0; j < now.length; j++) {
            rising[j] = 2 * now[j] <= then[j];
            any |= rising[j];
        }
        return any;
    }

    /** Finds roughly how large the unknowns will be. Two steps agree on that unless one of them meets a resonance. */
    private void foresee(double next, boolean anyRises) {
        double[] longer = new double[foreseen.length];
        for (double tau = LOOK * ((anyRises ? Math.min(run.model().end(), run.smoothUntil()) : next) - since);
                tau > LOOK * LOOK / 2 * (next - since);
                tau *= Math.max(LOOK / 3, Math.min(LOOK, (next - since) / tau))) {
            double[] ahead = run.state().clone();
            double[] own = looksAhead(tau, ahead) ? run.layout().largest(ahead) : new double[foreseen.length];
            for (int j = 0; j < own.length; j++) {
                double agreed = Math.min(longer[j], own[j]);
                foreseen[j] = rising[j] || foreseen[j] == 0 ? Math.max(foreseen[j], agreed) : foreseen[j];
            }
            longer = own;
        }
    }

    /**
     * The errors that do not matter at a time: those that are small beside a size to come, and until the first output after an
     * onset larger ones within its layer, which fade as that widens.
     */
    double[] leeway(double t, double tau) {
        double fading = rough && t < until
                ? Math.min(
                        Math.min(MOST_FADING, MOST_LEEWAY / tolerance), Math.pow((until - since) / (t - since), FADE))
                : 1;
        double[] errors = new double[foreseen.length];
        for (int j = 0; j < errors.length; j++) {
            errors[j] = t < until || rising[j] ? tolerance * Math.max(1, fading) * foreseen[j] : 0;
            if (parents[j] >= 0) {
                errors[j] = Math.max(
                        errors[j],
                        Math.max(errors[parents[j]], scales.wanted(parents[j], sizes[parents[j]]))
                                / (STEPS_OF_RATE * tau));
            }
        }
        return errors;
    }

    /** The time until which a layer from the last onset is left unresolved. */
    double settled() {
        return Math.max(settled, run.time() + Trajectory.shortestStep(until));
    }

    /** Takes that step, and returns whether it could. */
    private boolean looksAhead(double tau, double[] ahead) {
        try {
            new ImplicitStage(run.dae()).solve(run.time() + tau, 1 / tau, run.state(), ahead);
            return true;
        } catch (ComputationException tooLong) {
            return false;
        }
    }

    private double[] allowed(double[] values) {
        double[] allowed = run.layout().largest(values);
        for (int j = 0; j < allowed.length; j++) {
            allowed[j] = Math.max(
                    noise[j], scales.wanted(j, allowed[j]) * ALLOWANCE * (j < declared ? 1 : HIDDEN_ALLOWANCE));
        }
        return allowed;
    }

    /** Rounding has no smooth shape, and no mesh resolves it. Returns whether it was due to be gauged. */
    private boolean gauge(double t, double tau, double[] state) {
        if (untilGauging-- > 0) {
            return false;
        }
        noise = Response.noiseAtRest(run.dae(), t, tau, state);
        untilGauging = pause;
        pause = Math.min(LONGEST_PAUSE, 2 * pause);
        return true;
    }

    /**
     * Judges the step that has led from a state to the run's present one. If the mesh was far too coarse for it, the run goes
     * back to that state on a finer mesh, and the transfer to that mesh is returned.
     */
    Optional<UnaryOperator<double[]>> review(double reached, double[] start, States step) {
        double from = run.time();
        double[] before = run.dae().decode(from, start);
        double[] after = run.dae().decode(reached, run.state());
        sizes = run.layout().largest(after);
        for (int j = 0; j < sizes.length; j++) {
            rising[j] &= 2 * sizes[j] < foreseen[j];
        }
        scales.reached(sizes);
        scales.allow(leeway(reached, reached - from));
        AdaptiveSystem.Demand demand =
                new AdaptiveSystem.Demand(from, reached, before, after, allowed(after), reached < settled);
        AdaptiveSystem.Fit fit = system().fit(demand);
        if (fit.excess() > 1 && gauge(reached, reached - from, run.state())) {
            demand = new AdaptiveSystem.Demand(from, reached, before, after, allowed(after), reached < settled);
            fit = system().fit(demand);
        }
        if (fit.isShock()) {
            throw new ComputationException(
                    "at t = " + Numbers.show(reached) + " the solution has a shock or a singularity near "
                            + fit.singular().orElseThrow(),
                    "For a shock, remove space.scheme.");
        }
        run.noteSingularity(fit.singular());
        last = demand;
        excess = fit.excess();
        if (System.getProperty("steps") != null)
            System.err.println("t " + reached + " tau " + (reached - from) + " excess " + excess + " rej "
                    + run.rejected() + " " + Arrays.toString(demand.allowed())
                    + system().partitions().stream()
                            .map(q -> DoubleStream.of(q.edges())
                                            .mapToObj(v -> Numbers.show(v, 4))
                                            .toList()
                                    + Arrays.toString(q.degrees()))
                            .toList());
        Optional<AdaptiveSystem> finer = excess > UNACCEPTABLE ? system().adapted(demand, false) : Optional.empty();
        if (finer.isPresent()) {
            untilGauging -= pause / 4;
        }
        return finer.map(other -> move(other, before, step, from, reached));
    }

    /** After an accepted step, moves the run to a better mesh if that is due, and returns the transfer to it. */
    Optional<UnaryOperator<double[]>> adapt(States step) {
        AdaptiveSystem.Demand demand = last;
        last = null;
        if (demand == null
                || (excess <= 1 && ++sinceCoarsening < (run.state().length > MANY_VALUES ? 1 : COARSENING_PAUSE))) {
            return Optional.empty();
        }
        sinceCoarsening = 0;
        return system().adapted(demand, !demand.settling())
                .filter(other -> excess > 1
                        || other.layout().size()
                                < WORTH_COARSENING * run.layout().size())
                .map(other -> move(other, run.values(), step, demand.to(), demand.from()));
    }

    /** Takes the values at one end of a step to another mesh. At the start they are made anew. */
    private UnaryOperator<double[]> move(
            AdaptiveSystem other, double[] values, States step, double t, double otherEnd) {
        UnaryOperator<double[]> transfer = system().transferTo(other);
        boolean atStart = t == run.model().start();
        double[] rate = heals || atStart || !run.dae().showsRows()
                ? new double[0]
                : transfer.apply(Relaxation.rate(step, t, otherEnd, values.length));
        run.moveTo(other, atStart ? starts.apply(other) : transfer.apply(values));
        if (rate.length > 0) {
            Relaxation.apply(run, t, Math.abs(otherEnd - t), rate, Math.max(Integer.getInteger("it", 2), index));
        }
        return transfer;
    }
}
