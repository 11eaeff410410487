package org.pdae.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pdae.api.Setting;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that takes a run file. */
abstract class FileCommand extends Command {
    @Parameters(
            paramLabel = "FILE",
            arity = "0..1",
            description = "The run file. In the console, by default the loaded one.")
    @Nullable
    Path file;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Change a setting, as in space.points=199. The value is YAML; null removes the key.")
    List<String> changes = new ArrayList<>();

    Setting settings(Context context) {
        Session session = context.session();
        return file != null
                ? Session.read(context, file, changes)
                : Session.read(
                        context,
                        session.loaded(),
                        Stream.concat(session.changes.stream(), changes.stream())
                                .toList());
    }
}
