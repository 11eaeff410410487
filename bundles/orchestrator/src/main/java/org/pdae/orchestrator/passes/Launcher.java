package org.pdae.orchestrator.passes;

import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.orchestrator.estimate.Estimator;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.trajectory.Journal;
import org.pdae.orchestrator.trajectory.Trajectory;
import org.pdae.orchestrator.trajectory.Watcher;

/** Starts a model that has been examined, once more. */
public interface Launcher {
    /** On the grid of a plan. */
    Trajectory launch(Plan plan, Watcher watcher, Journal journal);

    /** On a mesh of elements. */
    Trajectory launch(Plan plan, AdaptiveSystem system, Watcher watcher, Journal journal);

    /** The consistent initial values on such a mesh. */
    double[] start(Plan plan, AdaptiveSystem system);

    /** What starts the companions of a run on a grid. */
    Estimator.Launcher ofCompanions();
}
