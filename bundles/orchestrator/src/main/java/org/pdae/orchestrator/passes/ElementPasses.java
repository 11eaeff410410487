package org.pdae.orchestrator.passes;

import java.util.List;
import java.util.Optional;
import org.pdae.api.internal.discrete.AdaptiveScheme;
import org.pdae.orchestrator.estimate.Accuracy;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.stepping.Integration;
import org.pdae.orchestrator.trajectory.Trajectory;

/** Passes on elements. Each has meshes and steps of its own, and its distance from the one before tells its error. */
final class ElementPasses {
    /** The tolerance of the first pass, in requests. Local errors are overestimated, so the second is then mostly good enough. */
    private static final double FIRST = Double.parseDouble(System.getProperty("fi", "12"));

    /** Each pass is at least so many times tighter than the last, and at most the second. */
    private static final double LEAST_RATIO = Double.parseDouble(System.getProperty("lr", "16"));

    private static final double MOST_RATIO = 1e4;

    /** Errors mostly fall as the tolerance does. They are trusted to fall as its root, or as this share of what has been seen. */
    private static final double TRUSTED_ORDER = 0.5;

    private static final double TRUSTED_SHARE = 0.75;

    /** Passes whose distance falls with less than this power of the tolerance are getting nowhere. */
    private static final double STAGNANT = 0.1;

    /** A looser tolerance resolves nothing, and a tighter one is lost in rounding. */
    private static final double LOOSEST = 1e-2;

    private static final double TIGHTEST = 1e-14;

    /** The share of the time that a pass may take without nearing its end. Looser ones, or a grid, need the rest. */
    private static final double SHARE = 0.2;

    /** The tolerance of the steps, in that of the mesh. Default output times lie between steps, where the order is lower. */
    private static final double AT_STEPS = Double.parseDouble(System.getProperty("as", "1"));

    private static final double BETWEEN_STEPS = 0.12;

    private final Bench bench;
    private final AdaptiveScheme.Meshable model;

    private int variant;

    private record Rung(double tolerance, Pass pass) {}

    ElementPasses(Bench bench, AdaptiveScheme.Meshable model) {
        this.bench = bench;
        this.model = model;
    }

    Climb climb() {
        double tolerance = Math.min(LOOSEST, FIRST * bench.request.error());
        Rung first = take(tolerance);
        if (first.pass.failure().isEmpty()) {
            return from(first, 0);
        }
        // One that is too loose may go astray, and one that is too tight may never arrive.
        boolean exhausted = first.pass.isExhausted();
        if (exhausted && tolerance == LOOSEST) {
            return new Climb(Optional.empty(), first.pass.failure());
        }
        Rung other = take(exhausted ? LOOSEST : tolerance / LEAST_RATIO);
        return other.pass.failure().isEmpty()
                ? from(other, exhausted ? tolerance : 0)
                : new Climb(Optional.empty(), first.pass.failure());
    }

    /** Tightens from a pass that has finished, and stays looser than a tolerance that has proved too costly. */
    private Climb from(Rung first, double tooCostly) {
        Rung coarse = first;
        Optional<Judged> best = Optional.empty();
        double ratio = LEAST_RATIO;
        double lastRatio = Double.NaN;
        double lastDistance = Double.NaN;
        int stagnations = 0;
        while (true) {
            double tolerance = Math.max(TIGHTEST, coarse.tolerance / ratio);
            if (tolerance <= tooCostly) {
                return new Climb(
                        best.or(() -> unjudged(first)),
                        Optional.of(bench.patience.exhausted("a tighter pass would not end")));
            }
            Rung fine = take(tolerance);
            if (fine.pass.failure().isPresent()) {
                return new Climb(best.or(() -> unjudged(first)), fine.pass.failure());
            }
            ratio = coarse.tolerance / tolerance;
            Gap gap = new Gap(bench.plan, coarse.pass, fine.pass);
            double order = Math.log(lastDistance / gap.distance()) / Math.log(lastRatio);
            double trusted = fine.pass.film().singularity().isPresent()
                    ? 0
                    : Double.isNaN(order) ? TRUSTED_ORDER : Math.max(0, Math.min(TRUSTED_ORDER, TRUSTED_SHARE * order));
            Judged judged = gap.judged(Math.pow(ratio, trusted));
            if (System.getProperty("trace") != null)
                System.err.println("pass gap " + gap.distance() + " " + gap.where());
            if (judged.error() <= bench.request.error()) {
                return Climb.met(judged);
            }
            best = Optional.of(best.filter(earlier -> earlier.error() < judged.error() / LEAST_RATIO)
                    .orElse(judged));
            stagnations = order < STAGNANT ? stagnations + 1 : 0;
            Optional<String> singular = fine.pass.film().singularity();
            if (singular.isPresent() && (stagnations > 0 || judged.error() > LOOSEST)) {
                return Climb.stopped(
                        best,
                        "the solution is singular near " + singular.get() + ", where no mesh resolves it",
                        "Elsewhere it is mostly far better. Make the data fit each other there, or smooth them.");
            }
            if (tolerance < LEAST_RATIO / 4 * TIGHTEST || (stagnations > 1 && judged.error() < LOOSEST)) {
                return Climb.stopped(
                        best,
                        "tighter passes agree no better, since they magnify rounding or the solution is not smooth "
                                + gap.where(),
                        "");
            }
            lastDistance = gap.distance();
            lastRatio = ratio;
            // Far from the request the passes say little of how much is missing.
            ratio = Math.min(
                    MOST_RATIO,
                    LEAST_RATIO
                            * (tooCostly > 0 || gap.distance() > LOOSEST
                                    ? 1
                                    : Math.max(1, judged.error() / bench.request.error())));
            coarse = fine;
        }
    }

    private static Optional<Judged> unjudged(Rung only) {
        return Optional.of(new Judged(
                only.pass,
                Accuracy.unknown("no tighter pass has finished", List.of()),
                Double.POSITIVE_INFINITY,
                Gap.describe(only.pass)));
    }

    private Rung take(double tolerance) {
        Plan plan = bench.plan.pass(tolerance * (bench.plan.output().times().length > 0 ? AT_STEPS : BETWEEN_STEPS));
        Pass pass = bench.next(SHARE, snapshot -> {});
        Trajectory run =
                bench.launcher.launch(plan, model.first(tolerance, variant++), pass, bench.journal.ofPass(tolerance));
        bench.take(
                pass,
                run,
                () -> Integration.run(run, bench.index, tolerance, system -> bench.launcher.start(plan, system)));

        if (System.getProperty("trace") != null)
            System.err.println("pass " + tolerance + " steps " + pass.course().steps() + " rej "
                    + pass.course().rejected() + " nodes " + pass.film().mostNodes() + " meshes "
                    + pass.film().meshes().map(m -> m.times().size()).orElse(0) + " ms "
                    + pass.course().nanos() / 1e6 + " "
                    + pass.failure().map(Throwable::getMessage).orElse(""));
        return new Rung(tolerance, pass);
    }
}
