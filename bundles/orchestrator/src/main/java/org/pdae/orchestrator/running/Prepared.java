package org.pdae.orchestrator.running;

import java.util.List;
import java.util.Optional;
import org.pdae.api.internal.phases.Start;
import org.pdae.api.model.Problem;
import org.pdae.api.result.Run;
import org.pdae.orchestrator.discretising.Discretisation;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.trajectory.Branch;

/**
 * A run before its first step.
 *
 * @param start empty only where an objection was taken as a warning
 * @param problems the boxes that are shown, as they were examined. Unlike that of the view, they are in the time that runs forward
 * @param findings those of the starting phase
 * @param twinFindings the same for each twin of each parameter that is varied
 * @param view the run as plugins see it
 */
public record Prepared(
        Discretisation discretised,
        Optional<Start> start,
        List<Problem> problems,
        Record findings,
        List<List<Record>> twinFindings,
        Branch branch,
        Run view,
        Analyses analyses) {
    public Plan plan() {
        return discretised.plan();
    }

    /** The time index of the equations as they were typed. */
    public int index() {
        return start.orElseThrow().index().typed();
    }
}
