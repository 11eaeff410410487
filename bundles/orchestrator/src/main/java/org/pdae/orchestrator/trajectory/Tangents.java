package org.pdae.orchestrator.trajectory;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.discrete.Differentiable;
import org.pdae.api.internal.numerics.Vectors;

/** The derivatives of a run's state by some parameters, each times its unit. The state must be the values themselves. */
public final class Tangents implements Differentiable.Sources {
    private final List<Twins> twins;
    private double[][] present;
    private Optional<Differentiable.Path> lastStep = Optional.empty();
    private double[] spare = {};
    private double[] lastShifts;

    /** The twins are at their start. */
    Tangents(List<Twins> twins) {
        this.twins = twins;
        present = ofTwins();
        lastShifts = new double[twins.size()];
    }

    public boolean isEmpty() {
        return twins.isEmpty();
    }

    /** By parameter. */
    public List<Twins> twins() {
        return twins;
    }

    /** By parameter, at the run's time. They must not be changed. */
    public double[][] present() {
        return present;
    }

    /** Those that the present states of the twins show. */
    private double[][] ofTwins() {
        return twins.stream().map(own -> own.slope(twin -> twin.run().state())).toArray(double[][]::new);
    }

    /** Puts others in their place, to which no step has led. */
    public void reset(double[][] others) {
        present = others;
        lastStep = Optional.empty();
    }

    /** The twins have jumped, at times with some derivatives, and show the new tangents. */
    public void jumped(double[] shifts) {
        reset(ofTwins());
        lastShifts = shifts;
    }

    /** Those derivatives at the last jump. */
    public double[] lastShifts() {
        return lastShifts;
    }

    /** The sensitivities of a time that has such derivatives. */
    public double[] ofTime(double[] shifts) {
        return IntStream.range(0, shifts.length)
                .mapToDouble(k -> shifts[k] / twins.get(k).unit())
                .toArray();
    }

    /** All twins. */
    public Stream<Trajectory> runs() {
        return twins.stream().flatMap(own -> own.both().stream()).map(Twins.Twin::run);
    }

    @Override
    public void at(int parameter, double t, double[] u, double[] rate, double[] out) {
        Twins own = twins.get(parameter);
        spare = spare.length == out.length ? spare : new double[out.length];
        own.above().run().written().residual(t, u, rate, out);
        own.below().run().written().residual(t, u, rate, spare);
        double factor = 1 / (own.above().offset() - own.below().offset());
        for (int row = 0; row < out.length; row++) {
            out[row] = factor * (out[row] - spare[row]);
        }
    }

    /** Carries them over the step that a stepper has just taken from a state. They stay at its start until they {@link #reach} a time. */
    public void follow(Differentiable stepper, double[] start) {
        lastStep = Optional.of(stepper.differentiate(this, start, present));
    }

    /** Goes to a time in the last step, or just beyond it. */
    public void reach(double t) {
        present = at(t);
    }

    double[][] at(double t) {
        return lastStep.map(path -> path.at(t)).orElse(present);
    }

    /** Follows the run from one mesh to another. At the start they are made anew. */
    void move(AdaptiveSystem from, AdaptiveSystem to, boolean anew) {
        moveTwins(to, anew);
        reset(
                anew || isEmpty()
                        ? ofTwins()
                        : Stream.of(present).map(from.transferTo(to)).toArray(double[][]::new));
    }

    void moveTwins(AdaptiveSystem to, boolean anew) {
        twins.forEach(own -> own.both().forEach(twin -> twin.moveTo(to, anew)));
    }

    /** The sensitivities of the quantities and the probes, by parameter, given a state and its tangents. At a stop, the time moves with that. */
    double[] ofReadings(double t, boolean atStop, double[] state, double[][] tangents) {
        return Vectors.joined(IntStream.range(0, tangents.length)
                .mapToObj(k -> twins.get(k).ofReadings(t, atStop ? lastShifts[k] : 0, state, tangents[k]))
                .toArray(double[][]::new));
    }

    /** Takes them from behind a state, as a journal keeps them, and returns that state. */
    double[] unpacked(double[] entry) {
        int size = entry.length / (1 + twins.size());
        reset(IntStream.rangeClosed(1, twins.size())
                .mapToObj(k -> Arrays.copyOfRange(entry, k * size, (k + 1) * size))
                .toArray(double[][]::new));
        return Arrays.copyOf(entry, size);
    }
}
