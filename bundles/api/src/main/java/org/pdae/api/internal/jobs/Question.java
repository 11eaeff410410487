package org.pdae.api.internal.jobs;

import java.util.Locale;

/** What is asked of a run file. In lower case each is the name of its command. */
public enum Question {
    /** How the solution goes on from its initial values. */
    RUN,
    /** Where it rests. */
    STEADY,
    /** That, and what becomes of small disturbances there. */
    STABILITY;

    /** Returns the name of the default folder for the results of a run file. */
    public String folder(String name) {
        return this == RUN ? name : name + "-" + this;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
