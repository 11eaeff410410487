package org.pdae.commands;

import org.pdae.api.internal.Options;
import org.pdae.api.result.Report;

@picocli.CommandLine.Command(description = "Solve a run file, and write the results.")
final class RunCommand extends FileCommand {
    @Override
    Report report(Context context, Options options) {
        return context.orchestrator().run(settings(context), options);
    }
}
