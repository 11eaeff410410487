package org.pdae.orchestrator.stepping;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.pdae.api.internal.phases.Index;
import org.pdae.orchestrator.discretising.Projection;
import org.pdae.orchestrator.trajectory.Trajectory;
import org.pdae.orchestrator.trajectory.Twins;

/** Keeps the twins of a run on its side of each jump in time, which for them may come a little sooner or later, and takes the tangents across. */
final class TwinClocks {
    private final Trajectory run;
    private final Index index;
    private final Map<Trajectory, NavigableMap<Double, Segment>> segments = new HashMap<>();

    /** For each twin, the time at which its present smooth stretch ends. */
    private final Map<Trajectory, Double> ends = new HashMap<>();

    TwinClocks(Trajectory run, Index index) {
        this.run = run;
        this.index = index;
        run.tangents()
                .runs()
                .forEach(twin -> Segment.cut(twin.model(), new double[0])
                        .forEach(own -> segments.computeIfAbsent(twin, any -> new TreeMap<>())
                                .put(own.from(), own)));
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

    /** The jumps that a twin passes on its way to its match of a segment. It may have switches apart that the run has together. */
    private List<Segment> jumpsTo(Segment segment, Trajectory twin) {
        double from = like(segment, twin).from();
        return Objects.requireNonNull(segments.get(twin))
                .subMap(Math.min(from, ends.getOrDefault(twin, run.model().start())), true, from, true)
                .values()
                .stream()
                .filter(own -> own.onset() != Segment.Onset.SMOOTH && own.hasImpulse(index.index()))
                .toList();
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
        run.tangents().runs().forEach(twin -> ends.put(twin, like(segment, twin).to()));
    }

    /** Refuses a jump at the very start that a parameter moves. */
    void begin(Segment first) {
        if (run.tangents().runs().anyMatch(twin -> !jumpsTo(first, twin).isEmpty())) {
            throw Saltation.noDerivative(run, "the data switch, and a parameter moves that into the run");
        }
        confine(first);
    }

    /** Takes the tangents into a segment whose start is not smooth, while the run is first confined to that and then made consistent. */
    void enter(Segment segment, Runnable entering, Runnable settling) {
        double[] shifts = run.tangents().twins().stream()
                .mapToDouble(own -> own.slope(twin -> new double[] {
                    jumpsTo(segment, twin.run()).stream()
                            .findFirst()
                            .orElse(like(segment, twin.run()))
                            .from()
                })[0])
                .toArray();
        double scale =
                Math.min(segment.to() - segment.from(), run.plan().steps().step());
        if (run.tangents().runs().anyMatch(twin -> jumpsTo(segment, twin).size() > 1)) {
            throw Saltation.noDerivative(run, "two switches of the data coincide, and a parameter parts them");
        }
        Saltation saltation = new Saltation(run, index, scale, shifts);
        boolean jumps = !run.tangents().isEmpty() && (saltation.moves() || segment.hasImpulse(index.index()));
        saltation.slide(1, saltation::rate);
        entering.run();
        if (jumps) {
            saltation.placeTwins();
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
