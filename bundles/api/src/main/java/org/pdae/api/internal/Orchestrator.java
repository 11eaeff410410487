package org.pdae.api.internal;

import org.osgi.annotation.versioning.ProviderType;
import org.pdae.api.Setting;
import org.pdae.api.result.Report;

/** Wires services into runs. */
@ProviderType
public interface Orchestrator {
    /** Solves, and writes the results. */
    Report run(Setting settings, Options options);

    /** Examines the problem and the method, without a step. */
    Report analyze(Setting settings, Options options);

    /** Describes the method of a run file, which needs no other section than {@code integrator}. */
    Report method(Setting settings);

    /** Runs a convergence study, and writes its tables. */
    Report converge(Setting settings, Study study, Options options);

    /** Lists the installed services. */
    Report list();
}
