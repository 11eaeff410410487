package org.pdae.orchestrator;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pdae.api.Numbers;
import org.pdae.api.internal.Index;
import org.pdae.api.internal.Start;
import org.pdae.api.model.Problem;
import org.pdae.api.result.Observer;
import org.pdae.api.result.Report;
import org.pdae.api.time.Tolerances;

/** One run, from its analyzers to its summary. */
final class Solve {
    /** The built-in analyzers whose findings belong to a run's summary, and not to {@code analyze}. */
    static final Set<String> OF_SOLUTION = Set.of("error", "probes");

    private final Setup setup;
    private final Analyses analyses;
    private final Wiring.Chosen solver;
    private @Nullable Trajectory run;
    private long nanos;

    /** Everything that can be refused is refused here, before any file is opened. */
    Solve(Setup setup) {
        this.setup = setup;
        analyses = new Analyses(setup);
        solver = setup.solver();
    }

    void advance(List<? extends Observer> writers) {
        long begin = System.nanoTime();
        List<Observer> observers = new ArrayList<>(analyses.observers());
        observers.addAll(writers);
        observers.add(setup.options.listener());
        Problem problem = setup.problem();
        double[] start = setup.finding(Start.class).orElseThrow().values();
        Trajectory path =
                new Trajectory(setup, solver.solver().prepare(setup.system(), setup.workers()), start, observers);
        run = path;
        try {
            FixedSteps driver = new FixedSteps(
                    path,
                    setup.method()
                            .start(
                                    path.dae,
                                    new Tolerances(
                                            new double[0],
                                            new double[0],
                                            setup.finding(Index.class)
                                                    .orElseThrow()
                                                    .ofUnknowns())));
            double[] times = setup.output.times();
            for (double time : times.length > 0 ? times : new double[] {problem.start(), problem.end()}) {
                if (time > path.t) {
                    driver.advanceTo(time);
                }
                path.output(time, path.u);
            }
            if (path.t < problem.end()) {
                driver.advanceTo(problem.end());
            }
            path.end();
        } finally {
            nanos = setup.nanos + System.nanoTime() - begin - path.observerNanos;
        }
    }

    Report summary(String status) {
        Problem problem = setup.problem();
        long steps = run == null ? 0 : run.steps;
        long rejected = run == null ? 0 : run.rejected;
        String points = setup.system().grid().axes().stream()
                .map(axis -> Integer.toString(axis.points()))
                .collect(Collectors.joining(" x "));
        return Report.EMPTY
                .with("name", setup.name())
                .with("status", status)
                .with("steps", steps)
                .with("rejected", rejected)
                .with("solver", solver.name())
                .with("seconds", nanos / 1e9)
                .with("times", run == null ? List.of() : run.times)
                .saying(
                        "problem",
                        setup.name() + ": " + String.join(", ", problem.declaredUnknowns()) + " on " + points
                                + " points"
                                + setup.finding(Index.class)
                                        .map(index -> ", time index " + index.index())
                                        .orElse(""))
                .saying("method", setup.method().name() + ", " + solver.name() + " solver")
                .saying(
                        "steps",
                        steps + (rejected > 0 ? " (and " + rejected + " rejected)" : "") + " to t = "
                                + Numbers.show(run == null ? problem.start() : run.t) + " in "
                                + Numbers.show(nanos / 1e9, 2) + " s")
                .and(analyses.builtIn(OF_SOLUTION::contains))
                .and(analyses.listed())
                .with("warnings", setup.warnings);
    }
}
