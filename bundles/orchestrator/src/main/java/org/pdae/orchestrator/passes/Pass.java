package org.pdae.orchestrator.passes;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pdae.api.ComputationException;
import org.pdae.api.Numbers;
import org.pdae.api.internal.jobs.Options;
import org.pdae.api.internal.model.Model;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.trajectory.Course;
import org.pdae.orchestrator.trajectory.Snapshot;
import org.pdae.orchestrator.trajectory.Trajectory;
import org.pdae.orchestrator.trajectory.Watcher;

/** One run of the model, to its end or until it fails or has spent its share of the work. */
public final class Pass implements Watcher {
    /** A step costs as much as so many further values would, and this many times more where switches are watched. */
    private static final int OVERHEAD = 50;

    private static final int WITH_SWITCHES = 5;

    private final Film film;
    private final Watcher further;
    private final Options.Listener listener;
    private final Model model;
    private final double allowance;
    private @Nullable Trajectory run;
    private @Nullable Course course;
    private Optional<ComputationException> failure = Optional.empty();
    private long attempts;
    private double work;

    /** The allowance is in values times attempts at a step. */
    Pass(Plan plan, double allowance, Watcher further, Options.Listener listener) {
        this.allowance = allowance;
        this.further = further;
        this.listener = listener;
        model = plan.model();
        film = new Film(plan);
    }

    /** Steps a trajectory that has this as its watcher. */
    void take(Trajectory launched, Supplier<Course> steps) {
        run = launched;
        try {
            course = steps.get();
        } catch (ComputationException e) {
            failure = Optional.of(e);
        }
    }

    @Override
    public void output(Snapshot snapshot) {
        further.output(snapshot);
        film.output(snapshot, trajectory());
    }

    @Override
    public void stepped(double t, double tau, int steps) {
        further.stepped(t, tau, steps);
        Trajectory own = trajectory();
        film.stepped(t, tau, own);
        long now = own.steps() + own.rejected();
        work += (double) (now - attempts)
                * (own.layout().size() + OVERHEAD)
                * (own.dae().system().narrows().switches() ? WITH_SWITCHES : 1);
        attempts = now;
        listener.progress((t - model.start()) / model.span());
        if (isExhausted()) {
            throw new ComputationException(
                    "at t = " + Numbers.show(t) + " the work has reached its limit",
                    "Set effort: 10 to allow ten times as much.");
        }
    }

    @Override
    public void end(Snapshot last) {
        further.end(last);
        film.end(last, trajectory());
    }

    @Override
    public void warning(String text) {
        film.warning(text);
    }

    Trajectory trajectory() {
        return Objects.requireNonNull(run);
    }

    public Film film() {
        return film;
    }

    /** How far it has got. */
    public Course course() {
        return course != null ? course : trajectory().partial();
    }

    /** The name of its solver. */
    public String solver() {
        return trajectory().solverName();
    }

    Optional<ComputationException> failure() {
        return failure;
    }

    boolean isExhausted() {
        return work > allowance;
    }

    double work() {
        return work;
    }
}
