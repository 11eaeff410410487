package org.pdae.commands;

import org.pdae.api.internal.jobs.Options;
import org.pdae.api.result.Report;
import picocli.CommandLine.Option;

@picocli.CommandLine.Command(description = "Solve a run file, and write the results.")
final class RunCommand extends FileCommand {
    @Option(names = "--resume", description = "Go on from the last checkpoint of this run.")
    boolean resume;

    @Override
    Report report(Context context, Options options) {
        return context.orchestrator().run(settings(context), resume, options);
    }

    /** A run that has missed its accuracy has results, and has failed all the same. */
    @Override
    int status(Report report) {
        return report.find("reason").isPresent() ? CommandShell.FAILED : 0;
    }
}
