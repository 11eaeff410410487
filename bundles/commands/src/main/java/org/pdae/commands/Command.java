package org.pdae.commands;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pdae.api.Origin;
import org.pdae.api.Workers;
import org.pdae.api.internal.Json;
import org.pdae.api.internal.Options;
import org.pdae.api.result.Report;
import picocli.CommandLine.Option;

/** A command, with the options that all share. */
@picocli.CommandLine.Command(sortOptions = false)
abstract class Command {
    @Option(names = "--json", description = "Print one JSON object and nothing else.")
    boolean json;

    @Option(names = "--threads", paramLabel = "N", description = "Use at most N threads. Default: all cores.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--verbose", description = "Show the log, and stack traces.")
    boolean verbose;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(names = "--out", paramLabel = "DIR", description = "Write results here. Default: results/NAME.")
    @Nullable
    Path folder;

    abstract Report report(Context context, Options options);

    /** The exit status of a command that has given its report. */
    int status(Report report) {
        return 0;
    }

    int execute(Context context, PrintWriter out, PrintWriter err) {
        if (threads < 1) {
            throw Origin.of("--threads").refuse("at least one thread is needed", "");
        }
        Report report =
                report(context, new Options(Optional.ofNullable(folder), new Workers(threads), new Options.Listener() {
                    @Override
                    public void warning(String text) {
                        err.println("warning: " + text);
                        err.flush();
                    }
                }));
        (json ? List.of(Json.of(report.fields(), false)) : report.lines()).forEach(out::println);
        return status(report);
    }
}
