package org.pdae.commands;

import org.pdae.api.result.Report;

/** A command that solves a run file once. */
abstract class SolveCommand extends FileCommand {
    /** A run that has missed its accuracy has results, and has failed all the same. */
    @Override
    int status(Report report) {
        return report.find("reason").isPresent() ? CommandShell.FAILED : 0;
    }
}
