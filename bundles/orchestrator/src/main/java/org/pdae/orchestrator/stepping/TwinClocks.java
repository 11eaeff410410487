package org.pdae.orchestrator.stepping;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.pdae.api.internal.phases.Index;
import org.pdae.orchestrator.discretising.Projection;
import org.pdae.orchestrator.trajectory.Trajectory;
import org.pdae.orchestrator.trajectory.Twins;

/** Keeps the twins of a run on its side of each jump in time, which for them may come a little sooner or later, and takes the tangents across. */
final class TwinClocks {
    private final Trajectory run;
    private final Index index;
    private final Map<Trajectory, NavigableMap<Double, Segment>> segments = new HashMap<>();

    /** By parameter: the derivatives of the time at which the present smooth stretch ends. */
    private double[] ending;

    TwinClocks(Trajectory run, Index index) {
        this.run = run;
        this.index = index;
        run.tangents()
                .runs()
                .forEach(twin -> Segment.cut(twin.model(), new double[0])
                        .forEach(own -> segments.computeIfAbsent(twin, any -> new TreeMap<>())
                                .put(own.from(), own)));
        ending = new double[run.tangents().twins().size()];
    }

    /** A twin's smooth stretch that matches the run's. */
    private Segment like(Segment segment, Trajectory twin) {
        NavigableMap<Double, Segment> own = Objects.requireNonNull(segments.get(twin));
        double middle = (Math.max(segment.earliest(), run.model().start())
                        + Math.min(segment.latest(), run.model().end()))
                / 2;
        return Objects.requireNonNullElse(own.floorEntry(middle), own.firstEntry())
                .getValue();
    }

    private double[] shifts(Segment segment, ToDoubleFunction<Segment> time) {
        return run.tangents().twins().stream()
                .mapToDouble(own -> own.slope(twin -> new double[] {time.applyAsDouble(like(segment, twin.run()))})[0])
                .toArray();
    }

    /** Both twins take their data from the same times, at which both are smooth. */
    void confine(Segment segment) {
        for (Twins own : run.tangents().twins()) {
            Segment below = like(segment, own.below().run());
            Segment above = like(segment, own.above().run());
            own.both()
                    .forEach(twin -> twin.run()
                            .confine(
                                    Math.max(below.earliest(), above.earliest()),
                                    Math.min(below.latest(), above.latest())));
        }
        ending = shifts(segment, Segment::to);
    }

    /** Refuses a jump at the very start that a parameter moves. */
    void begin(Segment first) {
        if (!Saltation.areAlike(
                shifts(first, Segment::from), ending, run.model().span())) {
            throw Saltation.noDerivative(run, "the data switch, and a parameter moves that into the run");
        }
        confine(first);
    }

    /** Takes the tangents into a segment whose start is not smooth, while the run is first confined to that and then made consistent. */
    void enter(Segment segment, Runnable entering, Runnable settling) {
        double[] shifts = shifts(segment, Segment::from);
        double scale =
                Math.min(segment.to() - segment.from(), run.plan().steps().step());
        if (!Saltation.areAlike(shifts, ending, run.model().span())) {
            throw Saltation.noDerivative(run, "two switches of the data coincide, and a parameter parts them");
        }
        Saltation saltation = new Saltation(run, index, scale, shifts);
        boolean jumps = !run.tangents().isEmpty() && (saltation.moves() || segment.hasImpulse(index.index()));
        saltation.slide(1, saltation::rate);
        entering.run();
        if (jumps) {
            saltation.placeTwins(run.state());
        }
        settling.run();
        if (jumps) {

            run.tangents().runs().forEach(twin -> {
                Segment own = like(segment, twin);
                twin.confine(own.earliest(), own.latest());
                twin.reset(Projection.of(twin.dae(), twin.time(), scale, index, twin.state()));
            });
            saltation.finish();
        }
    }
}
