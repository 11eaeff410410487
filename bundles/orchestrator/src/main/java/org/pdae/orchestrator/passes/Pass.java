package org.pdae.orchestrator.passes;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.jobs.Options;
import org.pdae.api.internal.model.Model;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.trajectory.Course;
import org.pdae.orchestrator.trajectory.Snapshot;
import org.pdae.orchestrator.trajectory.Trajectory;
import org.pdae.orchestrator.trajectory.Watcher;

/** One run of the model, to its end or until it fails or runs out of time. */
public final class Pass implements Watcher {
    private final Film film;
    private final Watcher further;
    private final Options.Listener listener;
    private final Model model;
    private final Patience patience;
    private final double share;
    private final long begin = System.nanoTime();
    private @Nullable Trajectory run;
    private @Nullable Course course;
    private Optional<ComputationException> failure = Optional.empty();
    private boolean exhausted;

    /** It may take a share of the time that is left, and all of that while its pace promises an end by then. */
    Pass(Plan plan, Patience patience, double share, Watcher further, Options.Listener listener) {
        this.patience = patience;
        this.share = share;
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
        film.stepped(t, tau, trajectory());
        listener.progress((t - model.start()) / model.span());
        checkTime();
    }

    @Override
    public void remeshed() {
        checkTime();
    }

    private void checkTime() {
        double spent = seconds();
        double whole = spent + patience.left();
        double done = (trajectory().time() - model.start()) / model.span();
        if (spent > Math.max(share, done) * whole && done < 1) {
            exhausted = true;
            throw patience.exhausted(
                    "at " + trajectory().places().when(trajectory().time()) + " a pass is too slow to end");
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

    public Trajectory trajectory() {
        return Objects.requireNonNull(run);
    }

    public Film film() {
        return film;
    }

    /** How far it has got. */
    public Course course() {
        return course != null ? course : trajectory().partial();
    }

    Optional<ComputationException> failure() {
        return failure;
    }

    boolean isExhausted() {
        return exhausted;
    }

    /** Since it was begun. */
    double seconds() {
        return (System.nanoTime() - begin) / 1e9;
    }
}
