package org.pdae.orchestrator.passes;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pdae.api.ComputationException;
import org.pdae.api.InputException;
import org.pdae.api.Setting;
import org.pdae.api.internal.model.Meshes;
import org.pdae.api.internal.phases.Start;
import org.pdae.api.model.Problem;
import org.pdae.orchestrator.estimate.Accuracy;
import org.pdae.orchestrator.estimate.Estimator;
import org.pdae.orchestrator.plan.Grids;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.plan.Variants;
import org.pdae.orchestrator.stepping.Integration;
import org.pdae.orchestrator.trajectory.Course;
import org.pdae.orchestrator.trajectory.Snapshot;
import org.pdae.orchestrator.trajectory.Trajectory;
import org.pdae.orchestrator.trajectory.Watcher;

/** Passes with a scheme of differences. Each estimates its own error as any run does, and that tells the next grid and tolerance. */
final class GridPasses {
    /** A pass is planned to take at most this share of the time that is left, and the second if the request is out of reach anyway. */
    private static final double SHARE = 0.7;

    private static final double SHARE_IN_VAIN = 0.1;

    /** The first tolerance. It is cheap, and leaves the error of the first grid in sight. */
    private static final double FIRST_TOLERANCE = 1e-4;

    /** Grid and steps each aim at this share of the request. */
    private static final double AIM = 0.35;

    /** Before a request is given up, a grid aims at this share of it. */
    private static final double LAST_AIM = 0.7;

    /** A pass has at most so many times the values of the last, whose estimate may be far off, and so many times less tolerance. */
    private static final double MOST_GROWTH = 64;

    private static final double MOST_TIGHTENING = 1e4;

    /** Errors that fall with less than this power of the spacing come from something singular. */
    private static final double STAGNANT = 0.3;

    private final Bench bench;
    private final Plan plan;
    private final List<Problem> problems;
    private final Variants variants;

    /** The plan has the scheme, and the grading of all grids. */
    GridPasses(Bench bench, Plan plan, List<Problem> problems, Variants variants) {
        this.bench = bench;
        this.plan = plan;
        this.problems = problems;
        this.variants = variants;
    }

    Climb climb() {
        double wanted = bench.request.error();
        double tolerance = Math.min(FIRST_TOLERANCE, AIM * wanted * 100);
        int dimensions = plan.wording().letters().length();
        Optional<Judged> best = Optional.empty();
        double order = Math.min(plan.scheme().order(1), plan.scheme().order(2));
        double lastSpace = Double.NaN;
        int stagnations = 0;
        double growth = 1;
        for (int factor = 1, next; ; factor = next) {
            Judged judged;
            try {
                judged = take(factor, tolerance);
            } catch (ComputationException failure) {
                return new Climb(best, Optional.of(failure));
            } catch (InputException tooLarge) {
                if (best.isEmpty()) {
                    throw tooLarge;
                }
                return Climb.stopped(best, "a finer grid does not fit the memory", "");
            }
            if (judged.error() <= wanted) {
                return Climb.met(judged);
            }
            best = Optional.of(judged);
            double space = Double.isFinite(judged.error())
                    ? Math.max(part(judged, "space"), judged.error() - part(judged, "time"))
                    : part(judged, "space");
            double seen = growth > 1 ? Math.log(lastSpace / space) / Math.log(growth) : Double.NaN;
            stagnations = seen < STAGNANT ? stagnations + 1 : 0;
            if (stagnations > 1) {
                return Climb.stopped(
                        best,
                        "finer grids gain nothing, as at a shock or where the solution is singular",
                        "Elsewhere it is mostly far better.");
            }
            double needed = dimensions == 0
                    ? 0
                    : Double.isFinite(judged.error()) ? Math.pow(space / (AIM * wanted), 1 / order) : 4;
            double tightening = Math.min(
                    MOST_TIGHTENING,
                    Math.max(1, (dimensions == 0 ? judged.error() : part(judged, "time")) / (AIM * wanted)));
            // Steps often shrink with the cells.
            double passes = bench.patience.left() / judged.pass().seconds();
            boolean inReach = Math.pow(needed, dimensions) < SHARE * passes;
            double affordable = Math.pow(
                    passes * (inReach ? SHARE : SHARE_IN_VAIN),
                    1.0 / (dimensions + (inReach && Double.isFinite(judged.error()) && stagnations == 0 ? 0.5 : 1)));
            int whole =
                    (int) Math.min(Math.ceil(needed), Math.min(affordable, Math.pow(MOST_GROWTH, 1.0 / dimensions)));
            // The first pass is mostly compiling, so it takes a second to tell what is in reach.
            whole = Math.max(factor == 1 && needed > 1 && Math.pow(2, dimensions + 1) < SHARE * passes ? 2 : 1, whole);
            next = whole == 1 && needed > 1 && Double.isFinite(judged.error())
                    ? justEnough(factor, space / wanted, order, dimensions, passes)
                    : factor * whole;
            growth = (double) next / factor;
            if (growth == 1 && (needed > 1 || tightening == 1 || tolerance < 1e-13)) {
                return new Climb(
                        best, Optional.of(bench.patience.exhausted("a grid that is fine enough would not end")));
            }
            lastSpace = space;
            tolerance /= Math.min(tightening, growth > 1 && growth < needed ? growth * growth : tightening);
        }
    }

    /**
     * Where the usual aim would take too long, the factor that just meets the request; or the last one, if that takes too long too.
     *
     * @param miss the error in space over the request
     * @param passes how many like the last there is time for
     */
    static int justEnough(int factor, double miss, double order, int dimensions, double passes) {
        double ample = Math.ceil(factor * Math.pow(miss / LAST_AIM, 1 / order));
        // A narrow margin is better than giving up.
        double chosen = Math.min(ample, Math.floor(factor * Math.pow(SHARE * passes, 1.0 / dimensions)));
        return chosen > factor && chosen > factor * Math.pow(miss, 1 / order) ? (int) chosen : factor;
    }

    private static double part(Judged judged, String name) {
        return judged.accuracy().report().find("accuracy." + name).orElse(0.0) instanceof Double part ? part : 0;
    }

    /** With so many times the cells of the default grid. */
    private Judged take(int factor, double tolerance) {
        Meshes first = Grids.read(Setting.absent(plan.settings().origin()), plan.model());
        int[] points = first.axes().stream()
                .mapToInt(axis -> factor * (axis.points() + axis.first()) - axis.first())
                .toArray();
        Plan own = variants.on(plan, points).pass(tolerance, 1);
        Relay relay = new Relay();
        Pass pass = bench.next(bench.patience, 1, relay);
        Trajectory run = bench.launcher.launch(own, pass, bench.journal.ofPass(-factor - tolerance));
        try (Estimator estimator = new Estimator(
                own,
                problems,
                new Start(bench.index, run.values()),
                variants,
                bench.launcher.ofCompanions(),
                bench.options.workers())) {
            relay.to = estimator.watcher();
            bench.take(pass, run, () -> Integration.run(run, bench.index));
            if (pass.failure().isPresent()) {
                throw pass.failure().get();
            }
            Accuracy accuracy = estimator.finish(run, pass.course());
            return new Judged(
                    pass,
                    accuracy,
                    error(accuracy, pass),
                    points.length == 0
                            ? "scalars alone"
                            : plan.settings().get("space").get("scheme").word() + " differences on "
                                    + IntStream.of(points)
                                            .mapToObj(Integer::toString)
                                            .collect(Collectors.joining(" x "))
                                    + " points");
        }
    }

    /** The estimate is of the nodes, so the probes between them count too, and so does the time of an event. */
    private double error(Accuracy accuracy, Pass pass) {
        Film film = pass.film();
        if (!accuracy.report().find("accuracy.resolved").equals(Optional.of(true))) {
            return Double.POSITIVE_INFINITY;
        }
        double error = accuracy.report().number("accuracy.estimate");
        if (pass.course().status() == Course.Status.STOPPED
                && pass.course().t() > plan.model().start()) {
            error = Math.max(
                    error,
                    accuracy.ofStop().orElse(Double.POSITIVE_INFINITY)
                            / (pass.course().t() - plan.model().start()));
        }
        error = Math.max(
                error,
                DoubleStream.of(accuracy.ofEvents()).max().orElse(0)
                        / plan.model().span());
        int unknowns = plan.model().shownUnknowns().size();
        double[][] probes = accuracy.estimate().orElseThrow().probes();
        for (int output = 0; output < probes.length; output++) {
            for (int k = 0;
                    k < probes[output].length
                            && film.stills().get(output).t() > plan.model().start();
                    k++) {
                double share = probes[output][k] / film.peak(k % unknowns);
                // An unknown that is nothing but rounding does not count.
                error = share > error && share < AIM ? share : error;
            }
        }
        return error;
    }

    /** The estimator needs the initial values, and so is made after the trajectory that it watches. */
    private static final class Relay implements Watcher {
        private Watcher to = snapshot -> {};

        @Override
        public void output(Snapshot snapshot) {
            to.output(snapshot);
        }

        @Override
        public void stepped(double t, double tau, int steps) {
            to.stepped(t, tau, steps);
        }

        @Override
        public void end(Snapshot last) {
            to.end(last);
        }
    }
}
