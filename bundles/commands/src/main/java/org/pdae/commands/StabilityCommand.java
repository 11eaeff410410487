package org.pdae.commands;

import org.jspecify.annotations.Nullable;
import org.pdae.api.Setting;
import org.pdae.api.internal.jobs.Options;
import org.pdae.api.internal.jobs.Question;
import org.pdae.api.result.Report;
import picocli.CommandLine.Option;

@picocli.CommandLine.Command(description = "Find a steady state, and the rightmost eigenvalues there with their modes.")
final class StabilityCommand extends SolveCommand {
    @Option(names = "--count", paramLabel = "N", description = "How many eigenvalues. Default: 6.")
    @Nullable
    String count;

    @Override
    Report report(Context context, Options options) {
        Setting settings = settings(context);
        return context.orchestrator()
                .run(
                        count == null
                                ? settings
                                : context.runFiles().override(settings, "stability.count", count, "--count"),
                        Question.STABILITY,
                        false,
                        options);
    }
}
