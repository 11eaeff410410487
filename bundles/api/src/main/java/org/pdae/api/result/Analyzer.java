package org.pdae.api.result;

import org.osgi.annotation.versioning.ConsumerType;

/** Examines a problem, a method or a solution. Those listed under {@code analyzers} join the built-in ones. */
@ConsumerType
public interface Analyzer {
    /** Starts on one run, before its first step. */
    Analysis start(Run run);

    /** An analyzer's work on one run. */
    @ConsumerType
    interface Analysis extends Observer {
        /** Returns what it has found: after the last step or, for {@code analyze}, without any. */
        Report report();
    }
}
