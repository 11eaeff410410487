package org.pdae.orchestrator.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.accuracy.MeshHistory;
import org.pdae.api.internal.cells.Deltas;
import org.pdae.api.internal.cells.Interpolation;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.Continuum;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.plan.Quantity;
import org.pdae.orchestrator.trajectory.QuantityMeter;
import org.pdae.orchestrator.trajectory.Snapshot;
import org.pdae.orchestrator.trajectory.Trajectory;

/** What a pass has shown, kept until it is known whether that pass is the best. */
public final class Film {
    /** The share of the memory that one may take. Up to three are held at a time. */
    private static final double MEMORY = 0.2;

    /** A report can tell about half as many meshes apart. */
    private static final int MOST_MESHES = 400;

    /** A magnitude counts if its step is this share of the run. A flux just after a jump is larger the shorter the step is. */
    private static final double LASTING = 1e-3;

    private final Plan plan;
    private final List<Still> stills = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final double[] peaks;

    /** The blocks that those are of. */
    private final int[] shown;

    private final List<Double> meshTimes = new ArrayList<>();
    private final List<List<AdaptiveSystem.Partition>> meshes = new ArrayList<>();
    private final List<Integer> nodes = new ArrayList<>();

    /** A point source at the start has no largest magnitude, so then only the outputs count. */
    private final boolean startsSingular;

    /** The end and the length of each step. */
    private double[] steps = new double[64];

    private int stepNumbers;
    private Optional<Still> last = Optional.empty();
    private Optional<Trajectory.Flaw> singularity = Optional.empty();
    private @Nullable DiscreteSystem metered;
    private @Nullable QuantityMeter meter;
    private @Nullable AdaptiveSystem current;
    private long changes;
    private long period = 1;
    private double bytes;
    private int mostNodes;

    Film(Plan plan) {
        this.plan = plan;
        shown = plan.model().shownUnknowns().stream()
                .mapToInt(plan.model().unknowns()::indexOf)
                .toArray();
        peaks = new double[shown.length];
        startsSingular = plan.model().shown().stream()
                .flatMap(box -> box.initial().values().stream())
                .anyMatch(Deltas::areIn);
    }

    void output(Snapshot snapshot, Trajectory run) {
        stills.add(still(snapshot, run));
        bytes += (double) Double.BYTES
                * IntStream.of(shown)
                        .mapToDouble(j -> snapshot.system().layout().block(j).size())
                        .sum();
        if (bytes > MEMORY * Runtime.getRuntime().maxMemory()) {
            throw new ComputationException(
                    "its results need more memory than Java may use", "Ask for fewer output times.");
        }
    }

    void end(Snapshot snapshot, Trajectory run) {
        boolean taken = !stills.isEmpty() && stills.get(stills.size() - 1).t() == snapshot.time();
        last = Optional.of(taken ? stills.get(stills.size() - 1) : still(snapshot, run));
    }

    private Still still(Snapshot snapshot, Trajectory run) {
        Layout layout = snapshot.system().layout();
        if (snapshot.time() > plan.model().start()) {
            singularity = Stream.concat(singularity.stream(), run.singularity().stream())
                    .max(Comparator.comparingDouble(Trajectory.Flaw::error));
        }
        if (!startsSingular || snapshot.time() > plan.model().start()) {
            reach(layout.largest(snapshot.get()));
        }
        List<Continuum> solution = snapshot.continuum()
                .map(List::of)
                .orElseGet(() -> plan.model().shown().stream()
                        .map(box -> snapshot.shown().part(box.unknowns().get(0)))
                        .<Continuum>map(part -> new Polygon(
                                part.grid(),
                                part.unknowns().stream().map(snapshot::values).toArray(double[][]::new)))
                        .toList());
        return new Still(snapshot.time(), solution, plan.hasNumbers() ? quantities(snapshot) : new double[0]);
    }

    private double[] quantities(Snapshot snapshot) {
        if (meter == null || !snapshot.system().equals(metered)) {
            metered = snapshot.system();
            meter = new QuantityMeter(Quantity.values(plan.output().quantities()), metered);
        }
        meter.take(snapshot.time(), snapshot.get());
        return Vectors.joined(meter.values(Interpolation::linear), snapshot.slopes());
    }

    private void reach(double[] sizes) {
        for (int j = 0; j < peaks.length; j++) {
            peaks[j] = Math.max(peaks[j], sizes[shown[j]]);
        }
    }

    void stepped(double t, double tau, Trajectory run) {
        steps = stepNumbers < steps.length ? steps : Arrays.copyOf(steps, 2 * steps.length);
        steps[stepNumbers++] = t;
        steps[stepNumbers++] = tau;
        mostNodes = Math.max(
                mostNodes,
                run.model().shown().stream()
                        .mapToInt(
                                box -> run.layout().block(box.unknowns().get(0)).size())
                        .sum());
        if (run.written() instanceof AdaptiveSystem system) {
            if (!startsSingular && tau > LASTING * plan.model().span()) {
                reach(run.dae().norms(run.state()));
            }
            if (!system.equals(current)) {
                current = system;
                noteMesh(t - tau, system);
            }
        }
    }

    private void noteMesh(double t, AdaptiveSystem system) {
        if (changes++ % period == 0) {
            meshTimes.add(t);
            meshes.add(system.partitions());
            nodes.add(system.layout().block(0).size());
        }
        if (meshes.size() == MOST_MESHES) {
            period *= 2;
            for (int k = MOST_MESHES - 1; k > 0; k -= 2) {
                meshTimes.remove(k);
                meshes.remove(k);
                nodes.remove(k);
            }
        }
    }

    void warning(String text) {
        warnings.add(text);
    }

    /** Repeats the outputs and the steps, given by their ends and lengths, in the order of their times. */
    public void play(Consumer<Still> outputs, BiConsumer<Double, Double> stepped) {
        int next = 0;
        for (int k = 0; k < stepNumbers; k += 2) {
            while (next < stills.size() && stills.get(next).t() < steps[k]) {
                outputs.accept(stills.get(next++));
            }
            stepped.accept(steps[k], steps[k + 1]);
        }
        stills.subList(next, stills.size()).forEach(outputs);
    }

    /** The length of the step that has led to a time. */
    double stepTo(double t) {
        int k = 0;
        while (k + 2 < stepNumbers && steps[k] < t) {
            k += 2;
        }
        return steps[k + 1];
    }

    List<Still> stills() {
        return stills;
    }

    /** Where the pass has ended, unless it has failed. */
    public Optional<Still> last() {
        return last;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** An unknown's largest magnitude. */
    double peak(int unknown) {
        return peaks[unknown];
    }

    /** The worst place that no element has resolved at an output. */
    Optional<Trajectory.Flaw> singularity() {
        return singularity;
    }

    int mostNodes() {
        return mostNodes;
    }

    /** Empty for a pass on a grid. */
    public Optional<MeshHistory> meshes() {
        return meshes.isEmpty()
                ? Optional.empty()
                : Optional.of(new MeshHistory(meshTimes, meshes, nodes, steps[stepNumbers - 2]));
    }
}
