package org.pdae.orchestrator.estimate;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pdae.api.internal.gauge.Response;
import org.pdae.api.internal.layout.Block;
import org.pdae.orchestrator.plan.StepPlan;
import org.pdae.orchestrator.trajectory.Trajectory;

/** Tells an unknown that is 0 but for rounding. All of it is error, and yet nothing is wrong. */
final class Noise {
    /** The gauge is a root mean square after one stage. The largest value of a run may be so many times that, most of all at index 2 and 3. */
    private static final double CREST = 1000;

    /** No two runs share their noise to this part of its size. */
    private static final double CONFIRMED = 0.1;

    private final Trajectory run;
    private final Recording recording;

    Noise(Trajectory run, Recording recording) {
        this.run = run;
        this.recording = recording;
    }

    /** The unknowns that are more than noise. The gauge costs two factorisations, so it is spared those that another run confirms. */
    int[] heard(Recording other) {
        return IntStream.range(0, recording.unknowns())
                .filter(j -> isConfirmed(other, j) || recording.peak(j) > Math.max(ofVector(j), level(j)))
                .toArray();
    }

    /** Noise may be far larger at the start than later, so only the later size counts. */
    private boolean isConfirmed(Recording other, int unknown) {
        double size = recording.keptAfterStart().stream()
                .mapToDouble(k -> Richardson.largest(recording.values(k, unknown)))
                .max()
                .orElse(0);
        return other.distance(recording, unknown)
                <= CONFIRMED * Math.min(1, size / Math.max(Double.MIN_NORMAL, recording.variation(unknown)));
    }

    /** The steps measure a velocity as a whole, and so leave their tolerance of it in each component. */
    private double ofVector(int unknown) {
        Block block = recording.block(unknown);
        List<String> components = run.model().staggering().pressures().stream()
                .map(own -> own.velocities().keySet())
                .filter(own -> own.contains(block.name()))
                .flatMap(Set::stream)
                .toList();
        return run.plan().steps().relative()[block.number()]
                * IntStream.range(0, recording.unknowns())
                        .filter(j -> components.contains(recording.block(j).name()))
                        .mapToDouble(recording::peak)
                        .max()
                        .orElse(0);
    }

    private double level(int unknown) {
        int output = recording.kept().stream()
                .max(Comparator.comparingDouble(k -> Richardson.largest(recording.values(k, unknown))))
                .orElseThrow();
        double span = run.model().span();
        StepPlan steps = run.plan().steps();
        int block = recording.block(unknown).number();
        // Rounding gathers over the whole run, and an unknown that holds derivatives magnifies that of one step.
        return DoubleStream.of(span, span / Math.max(1, run.steps()))
                .map(tau -> CREST * gauged(output, tau, block))
                .reduce(steps.followsScale()[block] ? 0 : steps.absolute()[block], Math::max);
    }

    private double gauged(int output, double tau, int block) {
        double t = recording.times().get(output);
        return Response.noiseAtRest(run.dae(), t, tau, run.dae().encode(recording.frame(output)))[block];
    }
}
