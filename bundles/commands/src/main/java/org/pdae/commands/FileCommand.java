package org.pdae.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that takes a run file. */
abstract class FileCommand extends Command {
    @Parameters(paramLabel = "FILE", description = "The run file.")
    Path file = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Change a setting, as in space.points=199. The value is YAML; null removes the key.")
    List<String> changes = new ArrayList<>();

    Setting settings(Context context) {
        Setting settings = context.runFiles().load(file);
        for (String change : changes) {
            int equals = change.indexOf('=');
            if (equals < 0) {
                throw Origin.of("--set").refuse(change + " has no '='", "Write KEY=VALUE, as in space.points=199.");
            }
            settings = context.runFiles()
                    .override(settings, change.substring(0, equals).strip(), change.substring(equals + 1), "--set");
        }
        return settings;
    }
}
