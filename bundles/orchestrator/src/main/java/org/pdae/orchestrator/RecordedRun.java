package org.pdae.orchestrator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.pdae.api.Setting;
import org.pdae.api.result.Report;
import org.pdae.api.result.ResultWriter;

/** A run together with its writers, which keep what there is if it fails. */
final class RecordedRun {
    private final Setup setup;
    private final Solve solve;
    private final List<ResultWriter.Output> outputs = new ArrayList<>();

    RecordedRun(Setup setup) {
        this.setup = setup;
        solve = new Solve(setup);
    }

    Report run() {
        if (setup.output.formats().isEmpty()) {
            solve.advance(List.of());
            return solve.summary(solve.status()).with("files", List.of());
        }
        ResultFolder folder = new ResultFolder(ResultFolder.of(setup.name(), setup.options));
        try {
            for (String format : setup.output.formats().stream()
                    .map(Setting::word)
                    .distinct()
                    .toList()) {
                outputs.add(setup.wiring
                        .registry()
                        .named(ResultWriter.class, format)
                        .orElseThrow()
                        .open(setup, folder.staging()));
            }
            solve.advance(outputs);
            Report summary = solve.summary(solve.status());
            while (!outputs.isEmpty()) {
                outputs.remove(0).close(summary);
            }
            return summary.and(folder.describe(folder.publish(true, setup::warn)));
        } catch (IOException | UncheckedIOException e) {
            keepPartial(folder);
            throw folder.unwritable(
                    e instanceof IOException plain ? plain : (IOException) Objects.requireNonNull(e.getCause()));
        } catch (RuntimeException | Error e) {
            keepPartial(folder);
            throw e;
        }
    }

    /** The failure that led here is the one to report, so further ones only become warnings. */
    private void keepPartial(ResultFolder folder) {
        // An interrupt would close the files' channels.
        boolean interrupted = Thread.interrupted();
        for (ResultWriter.Output output : outputs) {
            try {
                output.close(solve.summary("partial"));
            } catch (IOException | RuntimeException e) {
                setup.warn("a file could not be completed: " + e.getMessage());
            }
        }
        try {
            folder.publish(false, setup::warn).stream()
                    .findFirst()
                    .ifPresent(file -> setup.warn("the partial results are in " + file.getParent()));
        } catch (IOException e) {
            setup.warn("the partial results could not all be put in order: " + ResultFolder.reason(e));
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
