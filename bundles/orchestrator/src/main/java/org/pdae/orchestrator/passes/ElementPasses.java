package org.pdae.orchestrator.passes;

import java.util.List;
import java.util.Optional;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.discrete.AdaptiveScheme;
import org.pdae.orchestrator.estimate.Accuracy;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.stepping.Integration;
import org.pdae.orchestrator.trajectory.Trajectory;

/** Passes on elements. Each has meshes and steps of its own, and its distance from the one before tells its error. */
final class ElementPasses {
    /** The tolerance of the first pass, in requests. Local errors are overestimated, so the second is then mostly good enough. */
    private static final double FIRST = 12;

    /** Each pass is at least so many times tighter than the last. Where that falls far short, up to the second times more. */
    private static final double LEAST_RATIO = 16;

    private static final double LONGEST_STRIDE = 300;

    /** Errors mostly fall as the tolerance does. They are trusted to fall with this power of it, or as this share of what has been seen. */
    private static final double TRUSTED_ORDER = 0.5;

    private static final double TRUSTED_SHARE = 0.75;

    /** Where they hardly fall, a pass is taken to be twice as far from the truth as from the other. */
    private static final double LEAST_GAIN = 0.5;

    /** With steps of one length they still differ by their rounding, which steps let their error exceed some ten times. */
    private static final double GAIN_OF_LIKE_STEPS = 0.1;

    /** However much tighter a pass is, rounding may have stopped its error on the way. */
    private static final double MOST_GAIN = 6;

    /** Passes whose distance falls with less than this power of the tolerance are getting nowhere. */
    private static final double STAGNANT = 0.1;

    /** A looser tolerance resolves nothing, and a tighter one is lost in rounding. */
    private static final double LOOSEST = 3e-3;

    private static final double TIGHTEST = 1e-14;

    /** Passes that are further apart than this have yet to find the solution, or never will. */
    private static final double FAR = 1e-2;

    /** The share of the time that a pass may take without nearing its end. After the first, looser ones or a grid need the rest. */
    private static final double FIRST_SHARE = 0.3;

    private static final double LATER_SHARE = 0.7;

    /** Default output times lie between steps, where the order is lower. The steps then get this share of the tolerance. */
    private static final double BETWEEN_STEPS = 0.12;

    private final Bench bench;
    private final AdaptiveScheme.Meshable model;

    private int variant;

    /** A tolerance whose pass has failed, and why. */
    private double outOfReach;

    private Optional<ComputationException> obstacle = Optional.empty();

    private record Rung(double tolerance, Pass pass, double seconds) {}

    ElementPasses(Bench bench, AdaptiveScheme.Meshable model) {
        this.bench = bench;
        this.model = model;
    }

    Climb climb() {
        double tolerance = Math.min(LOOSEST, FIRST * bench.request.error());
        Rung first = take(tolerance, FIRST_SHARE);
        if (first.pass.failure().isEmpty()) {
            return from(first);
        }
        // One that is too loose may go astray, and one that is too tight may never arrive.
        boolean slow = first.pass.isExhausted();
        outOfReach = slow ? tolerance : 0;
        obstacle = first.pass.failure();
        return Optional.of(slow ? LOOSEST : tolerance / LEAST_RATIO)
                .filter(other -> other != tolerance)
                .map(other -> take(other, FIRST_SHARE))
                .filter(other -> other.pass.failure().isEmpty())
                .map(this::from)
                .orElseGet(() -> new Climb(Optional.empty(), first.pass.failure()));
    }

    /** Tightens from a pass that has finished. */
    private Climb from(Rung first) {
        Rung coarse = first;
        Optional<Judged> best = Optional.empty();
        double ratio = LEAST_RATIO;
        double lastRatio = Double.NaN;
        double lastDistance = Double.NaN;
        int stagnations = 0;
        while (coarse.tolerance / ratio > outOfReach) {
            Rung fine = take(Math.max(TIGHTEST, coarse.tolerance / ratio), LATER_SHARE);
            if (fine.pass.failure().isPresent()) {
                giveUpOn(fine);
                ratio = LEAST_RATIO;
                continue;
            }
            ratio = coarse.tolerance / fine.tolerance;
            Gap gap = new Gap(bench.plan, coarse.pass, fine.pass);
            double order = Math.log(lastDistance / gap.distance()) / Math.log(lastRatio);
            Optional<Trajectory.Flaw> singular = fine.pass.film().singularity();
            Judged judged = singular.isPresent() ? gap.judged(1) : judged(gap, ratio, order);
            if (judged.error() <= bench.request.error()) {
                return Climb.met(judged);
            }
            // Rounding can make a tighter pass the worse one.
            best = Optional.of(best.filter(earlier -> earlier.error() < judged.error() / LEAST_RATIO)
                    .orElse(judged));
            stagnations = order < STAGNANT ? stagnations + 1 : 0;
            if (singular.isPresent() && (stagnations > 0 || singular.get().error() > bench.request.error())) {
                return Climb.stopped(
                        best,
                        "the solution is singular near " + singular.get().place() + ", where no mesh resolves it",
                        "Elsewhere it is mostly far better. Make the data fit each other there, or smooth them.");
            }
            if (fine.tolerance < 2 * TIGHTEST || (stagnations > 1 && judged.error() < FAR)) {
                return Climb.stopped(
                        best,
                        "tighter passes agree no better " + gap.where()
                                + ", since they magnify rounding or the solution is not smooth",
                        "");
            }
            lastDistance = gap.distance();
            lastRatio = ratio;
            // Far from the solution the passes say little of how much is missing.
            ratio = LEAST_RATIO
                    * (outOfReach > 0 || gap.distance() > FAR
                            ? 1
                            : Math.min(LONGEST_STRIDE, judged.error() / bench.request.error()));
            coarse = fine;
        }
        return new Climb(best.or(() -> Optional.of(againstALooserOne(first))), obstacle);
    }

    /**
     * Above index 1 an unknown's error is that of the last step alone. Two passes may take that alike, by chance or because rounding
     * sets it, and then agree though both are off. Where rounding parts them, the finer is no better.
     */
    private Judged judged(Gap gap, double ratio, double order) {
        double gain = gain(ratio, order);
        int index = bench.index.index();
        if (index > 1) {
            double ofSteps =
                    Math.abs(Math.pow(gap.ratioOfSteps(), bench.plan.method().order(index)) - 1);
            gain = ofSteps < gain ? Math.max(GAIN_OF_LIKE_STEPS, ofSteps) : gain;
            gain = gain > 1 && gap.mayBeRounding(bench.index.ofUnknowns()) ? 1 : gain;
        }
        return gap.judged(gain);
    }

    /** How many times nearer a pass is to the truth than to one with so many times its tolerance, given the order that earlier ones have shown. */
    private static double gain(double ratio, double order) {
        double trusted = Double.isNaN(order) ? TRUSTED_ORDER : Math.min(TRUSTED_ORDER, TRUSTED_SHARE * order);
        return Math.max(LEAST_GAIN, Math.min(MOST_GAIN, Math.pow(ratio, trusted) - 1));
    }

    private void giveUpOn(Rung failed) {
        outOfReach = Math.max(failed.tolerance, 2 * TIGHTEST);
        // A looser pass has finished, so the advice for a solution that ceases to exist does not apply.
        obstacle = failed.pass
                .failure()
                .map(own -> failed.pass.isExhausted()
                        ? own
                        : new ComputationException("a tighter pass fails " + own.getMessage(), "Ask for less."));
    }

    /** That is cheaper than the one was, and so is taken even if the time is up. */
    private Judged againstALooserOne(Rung only) {
        return Optional.of(only.tolerance * LEAST_RATIO)
                .map(tolerance -> take(tolerance, new Patience(2 * only.seconds, System.nanoTime()), 1).pass)
                .filter(looser -> looser.failure().isEmpty())
                .map(looser -> judged(new Gap(bench.plan, looser, only.pass), LEAST_RATIO, Double.NaN))
                .orElseGet(() -> new Judged(
                        only.pass,
                        Accuracy.unknown("no other pass has finished", List.of()),
                        Double.POSITIVE_INFINITY,
                        Gap.describe(only.pass)));
    }

    private Rung take(double tolerance, double share) {
        return take(tolerance, bench.patience, share);
    }

    private Rung take(double tolerance, Patience patience, double share) {
        // Else two passes whose steps are set by the output times would have the same error in time.
        int parts = variant + 1;
        Plan plan = bench.plan.pass(tolerance * (bench.plan.output().times().length > 0 ? 1 : BETWEEN_STEPS), parts);
        Pass pass = bench.next(patience, share, snapshot -> {});
        Trajectory run =
                bench.launcher.launch(plan, model.first(tolerance, variant++), pass, bench.journal.ofPass(tolerance));
        bench.take(
                pass,
                run,
                () -> Integration.run(run, bench.index, tolerance, system -> bench.launcher.start(plan, system)));
        return new Rung(tolerance, pass, pass.seconds());
    }
}
