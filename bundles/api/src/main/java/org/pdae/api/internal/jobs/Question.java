package org.pdae.api.internal.jobs;

import java.util.Locale;
import java.util.stream.Stream;
import org.pdae.api.Setting;

/** What is asked of a run file. In lower case each is the name of its command. */
public enum Question {
    /** How the solution goes on from its initial values. */
    RUN,
    /** Where it rests. */
    STEADY,
    /** That, and what becomes of small disturbances there. */
    STABILITY;

    /** Returns the one that a setting names. */
    public static Question of(Setting command) {
        return Stream.of(values())
                .filter(own -> own.toString().equals(command.word()))
                .findFirst()
                .orElseThrow(
                        () -> command.refuse("a sweep repeats run, steady or stability, not " + command.text(), ""));
    }

    /** Returns the name of the default folder for the results of a run file. */
    public String folder(String name) {
        return this == RUN ? name : name + "-" + this;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
