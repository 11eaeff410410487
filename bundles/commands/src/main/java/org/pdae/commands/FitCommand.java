package org.pdae.commands;

import org.pdae.api.internal.jobs.Options;
import org.pdae.api.result.Report;

@picocli.CommandLine.Command(description = "Find the parameters with which a run file comes nearest to its data.")
final class FitCommand extends FileCommand {
    @Override
    Report report(Context context, Options options) {
        return context.orchestrator().fit(settings(context), options);
    }
}
