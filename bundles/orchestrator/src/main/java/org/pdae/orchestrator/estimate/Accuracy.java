package org.pdae.orchestrator.estimate;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.pdae.api.internal.accuracy.ErrorEstimate;
import org.pdae.api.result.Report;

/**
 * What is known of a run's error.
 *
 * @param report the field and the line of the summary
 * @param quantities by output time, then for the quantities and the sensitivities; empty if they are not known
 * @param ofStop the error of the time at which the event has stopped the run
 * @param ofEvents those of the times of the first so many firings
 */
public record Accuracy(
        Report report,
        List<String> warnings,
        Optional<ErrorEstimate> estimate,
        double[][] quantities,
        OptionalDouble ofStop,
        double[] ofEvents) {
    /** That of a run which has not asked, or has not finished. */
    public static final Accuracy NONE = new Accuracy(
            Report.EMPTY, List.of(), Optional.empty(), new double[0][], OptionalDouble.empty(), new double[0]);

    /** That of a run for which no estimate could be had. */
    public static Accuracy unknown(String reason, List<String> warnings) {
        Report fields = Stream.of("estimate", "space", "time", "worst")
                .map(name -> Report.EMPTY.with(name, Optional.empty()))
                .reduce(Report.EMPTY, Report::and)
                .with("reason", reason);
        return new Accuracy(
                Report.EMPTY.with("accuracy", fields.fields()).saying("accuracy", "unknown"),
                warnings,
                Optional.empty(),
                new double[0][],
                OptionalDouble.empty(),
                new double[0]);
    }
}
