package org.pdae.commands;

import org.pdae.api.internal.jobs.Options;
import org.pdae.api.internal.jobs.Question;
import org.pdae.api.result.Report;
import picocli.CommandLine.Mixin;

@picocli.CommandLine.Command(
        description = "Find a steady state, with the initial values as a guess, and write the results.")
final class SteadyCommand extends SolveCommand {
    @Mixin
    SensitivityOption sensitivity = new SensitivityOption();

    @Override
    Report report(Context context, Options options) {
        return context.orchestrator().run(sensitivity.addedTo(settings(context)), Question.STEADY, false, options);
    }
}
