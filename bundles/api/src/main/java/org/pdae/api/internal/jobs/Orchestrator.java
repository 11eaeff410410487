package org.pdae.api.internal.jobs;

import org.osgi.annotation.versioning.ProviderType;
import org.pdae.api.Setting;
import org.pdae.api.result.Report;

/** Wires services into runs. */
@ProviderType
public interface Orchestrator {
    /** Solves, from the start or from a checkpoint, and writes the results. */
    Report run(Setting settings, Question question, boolean resume, Options options);

    /** Finds the parameters that the fit section names. */
    Report fit(Setting settings, Options options);

    /** Examines the problem and the method, without a step. */
    Report analyze(Setting settings, Options options);

    /** Describes the method of a run file, which needs no other section than {@code integrator}. */
    Report method(Setting settings);

    /** Runs a convergence study, and writes its tables. */
    Report converge(Setting settings, Study study, Options options);

    /** Runs the cases of a sweep, and writes their table. */
    Report sweep(Setting settings, Sweep sweep, Options options);

    /** Does a job that has come from a cluster's client. */
    String answer(String job);

    /** Lists the installed services. */
    Report list();
}
