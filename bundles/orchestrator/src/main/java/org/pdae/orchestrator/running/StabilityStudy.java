package org.pdae.orchestrator.running;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.ComputationException;
import org.pdae.api.InputException;
import org.pdae.api.Numbers;
import org.pdae.api.internal.accuracy.ModeShapes;
import org.pdae.api.internal.cells.Parts;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.internal.phases.Index;
import org.pdae.api.result.Report;
import org.pdae.api.result.Run;
import org.pdae.api.space.Grid;
import org.pdae.orchestrator.estimate.Ladder;
import org.pdae.orchestrator.passes.Launcher;
import org.pdae.orchestrator.passes.Polygon;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.plan.Request;
import org.pdae.orchestrator.plan.Variants;
import org.pdae.orchestrator.stability.Eigenvalues;
import org.pdae.orchestrator.stability.Mode;
import org.pdae.orchestrator.stability.Rightmost;
import org.pdae.orchestrator.stepping.Integration;
import org.pdae.orchestrator.trajectory.Course;
import org.pdae.orchestrator.trajectory.Journal;
import org.pdae.orchestrator.trajectory.Trajectory;

/** The eigenvalues at the steady state of a run, with the errors that another mesh shows. */
final class StabilityStudy {

    /** A coarser grid may have them in another order, and so finds a few more. */
    private static final int SPARE = 2;

    /** So many meshes in a row may fail to halve the error, and halved elements cost so many times more for each direction. */
    private static final int MOST_IN_VAIN = 4;

    private static final double HALVED_COST = 6;

    /** A finer grid has at most so many times the values of the last, and aims at this share of the request. */
    private static final double MOST_GROWTH = 16;

    private static final double AIM = 0.5;

    private final Plan plan;
    private final Index index;
    private final Launcher launcher;
    private final Variants variants;
    private final int count;
    private final long begin = System.nanoTime();

    /** A steady state with its eigenvalues. */
    private record Stage(Trajectory run, Eigenvalues eigenvalues) {}

    StabilityStudy(Prepared run, Launcher launcher, Variants variants) {
        this.launcher = launcher;
        this.variants = variants;
        plan = run.plan();
        index = run.start().orElseThrow().index();
        count = Plan.eigenvalues(plan.settings());
    }

    /** The summary of a run that has come to rest, with its stability. The modes go to the writers. */
    Report addedTo(Report summary, Trajectory rested, Run view, Remarks remarks) {
        Rightmost.Result found = search(rested, count);
        double seconds = seconds();
        Stage last = plan.axes().isEmpty() || found.modes().isEmpty()
                ? new Stage(rested, Eigenvalues.exact(found))
                : plan.request().isPresent()
                        ? refined(
                                new Stage(rested, new Eigenvalues(found, List.of())),
                                plan.request().get())
                        : new Stage(rested, againstCoarser(found, remarks));
        last.eigenvalues.warnings().forEach(remarks::warn);
        view.publish(shapes(last));
        Report all = summary.with(
                        "seconds", summary.number("seconds") + (plan.request().isPresent() ? seconds() : seconds))
                .and(last.eigenvalues.report());
        double error = last.eigenvalues.relativeError();
        return plan.request()
                .filter(request -> error > request.error())
                .map(request -> {
                    String reason = "the accuracy of " + Numbers.show(request.error())
                            + " was not met by the eigenvalues, whose error is "
                            + (Double.isFinite(error) ? "about " + Numbers.show(error, 2) : "unknown")
                            + ": a finer mesh would take too long, or gain nothing";
                    remarks.warn(reason);
                    return all.with("status", Course.Status.MISSED.toString()).with("reason", reason);
                })
                .orElse(all);
    }

    private double seconds() {
        return (System.nanoTime() - begin) / 1e9;
    }

    private Rightmost.Result search(Trajectory run, int wanted) {
        return Rightmost.of(run.dae(), run.state(), index.index(), wanted);
    }

    private Trajectory onGrid(Plan like, int[] points) {
        Trajectory run = launcher.launch(variants.on(like, points), snapshot -> {}, Journal.NONE);
        Integration.run(run, index);
        return run;
    }

    /** The share of the difference from a coarser grid that is the error of the finer. */
    private static double share(Plan fine, Plan coarse) {
        return 1
                / (Math.pow(
                                Ladder.ratio(fine, coarse),
                                Math.min(fine.scheme().order(1), fine.scheme().order(2)))
                        - 1);
    }

    private Eigenvalues againstCoarser(Rightmost.Result found, Remarks remarks) {
        if (Plan.estimates(plan.settings())) {
            try {
                Ladder ladder = new Ladder(plan);
                Trajectory coarse = onGrid(
                        plan,
                        ladder.points(ladder.first())
                                .orElseThrow(() -> new ComputationException("it has too few points", "")));
                return Eigenvalues.compared(found, search(coarse, count + SPARE), share(plan, coarse.plan()));
            } catch (ComputationException | InputException failure) {
                remarks.warn("the accuracy of the eigenvalues is unknown, since a coarser grid fails: "
                        + failure.getMessage());
            }
        }
        return new Eigenvalues(found, List.of());
    }

    /** A mesh that resolves the steady state need not resolve its modes. */
    private Stage refined(Stage first, Request request) {
        Stage stage = first;
        double took = seconds();
        for (int inVain = 0; stage.eigenvalues.relativeError() > request.error() && inVain < MOST_IN_VAIN; ) {
            double before = seconds();
            double affordable = (request.patience() - before) / took;
            Optional<Stage> next;
            try {
                next = stage.run.adaptive().isEmpty()
                        ? onFinerGrid(stage, request, affordable)
                        : affordable < Math.pow(HALVED_COST, plan.axes().size())
                                ? Optional.empty()
                                : Optional.of(onFinerElements(stage, request.error()));
            } catch (ComputationException | InputException failure) {
                break;
            }
            if (next.isEmpty()) {
                break;
            }
            inVain = next.get().eigenvalues.relativeError() < stage.eigenvalues.relativeError() / 2 ? 0 : inVain + 1;
            stage = next.get();
            took = seconds() - before;
        }
        return stage;
    }

    /** Modes that are small in some place look resolved there, and may not be. So the mesh that they ask for is halved all over. */
    private Stage onFinerElements(Stage stage, double tolerance) {
        AdaptiveSystem system = stage.run.adaptive().orElseThrow();
        List<Mode> modes = stage.eigenvalues.found().modes().stream()
                .filter(mode -> !mode.isRough())
                .toList();
        double[] mixed = new double[system.layout().size()];
        SplittableRandom weights = new SplittableRandom(1);
        modes.forEach(mode ->
                Stream.of(mode.shape()).forEach(part -> Vectors.add(weights.nextDouble(0.5, 1), part, mixed)));
        double[] allowed =
                system.layout().byBlock(block -> Math.max(Double.MIN_NORMAL, tolerance * block.largest(mixed)));
        double t = plan.model().end();
        AdaptiveSystem.Demand demand = new AdaptiveSystem.Demand(t, t, mixed, mixed, allowed, false);
        AdaptiveSystem finer = Optional.of(demand)
                .filter(own -> system.fit(own).excess() > 1)
                .flatMap(own -> system.adapted(own, false))
                .orElse(system)
                .halved();
        Trajectory run = launcher.launch(stage.run.plan(), finer, snapshot -> {}, Journal.NONE);
        Integration.run(run, index, plan.request().orElseThrow().error(), mesh -> launcher.start(run.plan(), mesh));
        return new Stage(run, Eigenvalues.compared(search(run, count), stage.eigenvalues.found(), 1));
    }

    private Optional<Stage> onFinerGrid(Stage stage, Request request, double affordable) {
        Plan coarse = stage.run.plan();
        double error = stage.eigenvalues.relativeError();
        double most = Math.pow(
                Math.min(MOST_GROWTH, affordable / 2),
                1.0 / plan.wording().letters().length());
        int factor = (int) Math.min(
                most, Double.isFinite(error) ? Math.ceil(Math.sqrt(error / (AIM * request.error()))) : 2);
        if (factor < 2) {
            return Optional.empty();
        }
        Trajectory run = onGrid(
                coarse,
                coarse.axes().stream()
                        .mapToInt(axis -> factor * Ladder.cells(axis) - axis.first())
                        .toArray());
        return Optional.of(new Stage(
                run, Eigenvalues.compared(search(run, count), stage.eigenvalues.found(), share(run.plan(), coarse))));
    }

    /** On the nodes of the results. */
    private ModeShapes shapes(Stage stage) {
        List<Mode> modes = stage.eigenvalues.found().modes();
        Parts results = plan.parts();
        return new ModeShapes(IntStream.range(0, modes.size())
                .mapToObj(k -> {
                    Map<String, List<double[]>> parts = new LinkedHashMap<>();
                    for (String name : plan.model().typedUnknowns()) {
                        Grid nodes = results.unknowns().contains(name)
                                ? results.of(name).grid()
                                : new Grid(List.of());
                        parts.put(
                                name,
                                Stream.of(modes.get(k).shape())
                                        .limit(modes.get(k).count())
                                        .map(part -> Polygon.sampled(stage.run.written(), part, name, nodes))
                                        .toList());
                    }
                    return new ModeShapes.Shape(stage.eigenvalues.words(k), parts);
                })
                .toList());
    }
}
