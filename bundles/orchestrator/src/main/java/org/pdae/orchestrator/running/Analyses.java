package org.pdae.orchestrator.running;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pdae.api.Setting;
import org.pdae.api.result.Analyzer;
import org.pdae.api.result.Observer;
import org.pdae.api.result.Report;
import org.pdae.api.result.Run;

/** The analyzers of one run: those that join every run, in their order, then those that the run file lists. */
public final class Analyses {
    /** Of those that join every run, these report in its summary, and the others to {@code analyze}. */
    private static final Set<String> OF_SOLUTION = Set.of("error", "probes");

    private final Map<String, Analyzer.Analysis> started = new LinkedHashMap<>();
    private final QuantityLog quantities;
    private final List<String> always;
    private final List<String> listed;

    Analyses(Onlookers onlookers, Run run, QuantityLog quantities) {
        this.quantities = quantities;
        always = onlookers.always(Analyzer.class);
        listed = run.settings().get("analyzers").items().stream()
                .map(Setting::word)
                .toList();
        for (String name :
                Stream.concat(always.stream(), listed.stream()).distinct().toList()) {
            onlookers
                    .registry()
                    .named(Analyzer.class, name)
                    .ifPresent(analyzer -> started.put(name, analyzer.start(run)));
        }
    }

    Collection<? extends Observer> observers() {
        return started.values();
    }

    Report ofProblem() {
        return builtIn(name -> !OF_SOLUTION.contains(name));
    }

    Report ofSolution(double[][] errorsOfQuantities) {
        return builtIn(OF_SOLUTION::contains).and(quantities.report(errorsOfQuantities));
    }

    QuantityLog quantities() {
        return quantities;
    }

    /** The index and the predicted order. */
    public Report theory() {
        return builtIn(Set.of("index", "order")::contains);
    }

    /** The findings of those that join every run, side by side. */
    private Report builtIn(Predicate<String> chosen) {
        return started.entrySet().stream()
                .filter(entry -> always.contains(entry.getKey()) && chosen.test(entry.getKey()))
                .map(entry -> entry.getValue().report())
                .reduce(Report.EMPTY, Report::and);
    }

    /** The findings of the listed ones, each under its name. */
    Report listed() {
        Map<String, Object> fields = new LinkedHashMap<>();
        List<String> lines = new ArrayList<>();
        started.forEach((name, analysis) -> {
            if (listed.contains(name)) {
                Report report = analysis.report();
                fields.put(name, report.fields());
                lines.addAll(report.lines());
            }
        });
        return new Report(Map.of("analyzers", fields), lines);
    }
}
