package org.pdae.orchestrator.trajectory;

import java.util.Optional;
import java.util.function.Supplier;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Motion;
import org.pdae.api.model.Extent;
import org.pdae.api.space.Grid;

/** Where the ends of a line lie as a run goes on. It ends a run in which they meet or jump, and has nothing to do if they are fixed. */
public record Ends(Model model, Layout layout) {
    /** Ends that would meet within so many more steps are taken to have met. A round figure. */
    private static final double STEPS_AHEAD = 100;

    /** Empty if they are fixed. Fails if they have met. */
    Optional<Extent> at(double t, Supplier<double[]> values) {
        Optional<Extent> extent = model.lumps().motion().map(motion -> motion.at(t, layout, values));
        if (extent.filter(own -> !(own.length() > 0)).isPresent()) {
            throw met(t);
        }
        return extent;
    }

    /** The nodes of the first box where they lie at a time, given the values then. */
    Grid grid(double t, Supplier<double[]> values) {
        Grid mesh = layout.block(0).mesh();
        return at(t, values)
                .map(own -> Motion.placed(mesh, own.low(), own.high()))
                .orElse(mesh);
    }

    /** The cause of a failure, if they have closed in so fast since the state before. */
    Optional<ComputationException> meeting(double t, double[] before, double[] values) {
        return at(t, () -> values)
                .filter(now -> now.length()
                        < STEPS_AHEAD * (at(t, () -> before).orElseThrow().length() - now.length()))
                .map(any -> met(t));
    }

    private ComputationException met(double t) {
        return new ComputationException(
                "at " + model.wording().when(t) + " the ends of the domain have met",
                "Add an event that stops the run while some length is left.");
    }

    /**
     * Notes where they lie by a run's present state, at a time that is now or just over. Returns a check that they have not gone
     * further from there than some share of the length.
     */
    public static Runnable stay(Trajectory run, double since, double allowed) {
        Optional<Extent> before = run.ends().at(since, run::values);
        return () -> before.ifPresent(then -> {
            double t = run.time();
            if (Motion.shift(then, run.ends().at(t + (t - since), run::values).orElseThrow()) > allowed) {
                throw new ComputationException(
                        "at " + run.places().when(t) + " an end of the domain jumps, which the fields cannot follow",
                        "Let it move there at some speed.");
            }
        });
    }
}
