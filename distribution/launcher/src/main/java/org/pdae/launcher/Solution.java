package org.pdae.launcher;

import org.pdae.api.result.Frame;
import org.pdae.api.result.Report;

/** The outcome of a run. */
public final class Solution {
    private final Frame last;
    private final Report summary;

    Solution(Frame last, Report summary) {
        this.last = last;
        this.summary = summary;
    }

    /** Returns the solution at the end, with its grid. */
    public Frame last() {
        return last;
    }

    /** Returns the fields that {@code run --json} prints, the warnings among them. */
    public Report summary() {
        return summary;
    }
}
