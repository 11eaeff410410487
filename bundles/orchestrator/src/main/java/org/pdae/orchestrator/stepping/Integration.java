package org.pdae.orchestrator.stepping;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.model.Motion;
import org.pdae.api.internal.phases.Index;
import org.pdae.api.time.Tolerances;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.trajectory.Course;
import org.pdae.orchestrator.trajectory.Ends;
import org.pdae.orchestrator.trajectory.Trajectory;

/** Takes a run through its time, segment by segment. */
public final class Integration {
    /** As a share of the run: before a jump of the data, however its time is rounded. */
    private static final double INSTANT = 1e-9;

    private Integration() {}

    /** Advances a new trajectory to the end or to the event. After a failure it shows how far it has got. */
    public static Course run(Trajectory run, Index index) {
        return run.plan().isSteady() ? Rest.reach(run, index, 0) : run(run, index, Optional.empty());
    }

    /** The same on a mesh that adapts, given its tolerance and the initial values on any mesh. */
    public static Course run(Trajectory run, Index index, double tolerance, Function<AdaptiveSystem, double[]> starts) {
        return run.plan().isSteady()
                ? Rest.reach(run, index, tolerance)
                : run(run, index, Optional.of(new Remesher(run, index, tolerance, starts)));
    }

    private static Course run(Trajectory run, Index index, Optional<Remesher> remesher) {
        boolean resumed = run.resume();
        Plan plan = run.plan();
        Tolerances tolerances = plan.steps().tolerances(index);
        Driver driver = plan.steps().isFixed()
                ? new FixedSteps(run, tolerances, index)
                : new AdaptiveSteps(run, tolerances, index, remesher);
        List<Segment> segments = Segment.cut(run.model(), plan.output().times());
        TwinClocks clocks = new TwinClocks(run, index);
        if (!resumed) {
            clocks.begin(segments.get(0));
            begin(run, segments.get(0), driver, index);
        }
        for (Segment segment : segments) {
            if (!run.isStopped() && segment.to() >= run.time()) {
                cover(run, segment, driver, clocks, index.index());
            }
        }
        driver.reservation().ifPresent(run::warn);
        return run.finish();
    }

    private static void begin(Trajectory run, Segment first, Driver driver, Index index) {
        run.confine(first.earliest(), first.latest());
        driver.onset(first.to());
        if (new Interventions(run, index).atStart()) {
            driver.restart();
        }
        double[] requested = run.plan().output().times();
        if (run.isStopped() || requested.length == 0 || requested[0] == first.from()) {
            run.output();
        }
    }

    /** A resumed run may be within the segment already. */
    private static void cover(Trajectory run, Segment segment, Driver driver, TwinClocks clocks, int index) {
        boolean atOnset = run.time() == segment.from();
        if (atOnset && segment.onset() != Segment.Onset.SMOOTH) {
            clocks.enter(segment, () -> enter(run, segment, driver), () -> settle(run, segment, index));
        }
        run.confine(segment.earliest(), segment.latest());
        clocks.confine(segment);
        if (atOnset) {
            run.beginSpan();
        }
        driver.advance(run.spanStart(), segment.to());
        if (segment.output() || run.isStopped()) {
            run.output();
        }
        driver.adapt();
    }

    private static void enter(Trajectory run, Segment segment, Driver driver) {
        run.confine(segment.earliest(), segment.latest());
        driver.restart();
        if (segment.onset() == Segment.Onset.JUMP) {
            driver.onset(segment.to());
        }
    }

    private static void settle(Trajectory run, Segment segment, int index) {
        Runnable endsStay = Ends.stay(
                run,
                Math.max(
                        run.model().start(),
                        segment.from() - INSTANT * run.model().span()),
                Motion.JUMP);
        segment.makeConsistent(run, index);
        endsStay.run();
    }
}
