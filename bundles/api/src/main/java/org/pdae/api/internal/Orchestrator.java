package org.pdae.api.internal;

import org.osgi.annotation.versioning.ProviderType;
import org.pdae.api.Setting;
import org.pdae.api.result.Report;

/** Wires services into runs. */
@ProviderType
public interface Orchestrator {
    /** Solves, and writes the results. */
    Report run(Setting settings, Options options);

    /** Lists the installed services. */
    Report list();
}
