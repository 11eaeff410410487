package org.pdae.orchestrator.passes;

import java.util.Optional;
import java.util.function.Supplier;
import org.pdae.api.internal.jobs.Options;
import org.pdae.api.internal.phases.Index;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.plan.Request;
import org.pdae.orchestrator.trajectory.Course;
import org.pdae.orchestrator.trajectory.Journal;
import org.pdae.orchestrator.trajectory.Trajectory;
import org.pdae.orchestrator.trajectory.Watcher;

/** What all passes of a run share. It keeps count of them. */
final class Bench {
    final Plan plan;
    final Request request;
    final Index index;
    final Launcher launcher;
    final PassJournal journal;
    final Options options;
    final Patience patience;
    private Optional<Pass> latest = Optional.empty();
    private int passes;

    Bench(Plan plan, Index index, Launcher launcher, Journal journal, Options options) {
        this.plan = plan;
        this.index = index;
        this.launcher = launcher;
        this.options = options;
        this.journal = new PassJournal(journal);
        request = plan.request().orElseThrow();
        patience = new Patience(request.patience(), System.nanoTime());
    }

    /** Makes the next pass, which may take a share of the time that is left, and which a further watcher sees too. */
    Pass next(Patience time, double share, Watcher further) {
        passes++;
        return new Pass(plan, time, share, further, options.listener());
    }

    /** Steps it. */
    void take(Pass pass, Trajectory launched, Supplier<Course> steps) {
        latest = Optional.of(pass);
        pass.take(launched, steps);
        journal.finishPass();
    }

    Optional<Pass> latest() {
        return latest;
    }

    int passes() {
        return passes;
    }
}
