package org.pdae.benchmarks;

import org.pdae.api.result.Report;

/** The time and the error of one solve. */
record Sample(double seconds, double error) {
    static Sample of(Report run) {
        return new Sample(run.number("seconds"), run.number("error.l2"));
    }

    /** Other work on the machine only ever adds time, so the least is kept. */
    Sample orQuicker(Sample other) {
        return other.seconds < seconds ? other : this;
    }
}
