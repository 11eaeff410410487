package org.pdae.commands;

import java.util.ArrayList;
import java.util.List;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import picocli.CommandLine.Option;

/** The option that {@code run} and {@code steady} share. */
final class SensitivityOption {
    @Option(
            names = "--sensitivity",
            paramLabel = "NAME",
            split = ",",
            description = "Parameters by which the probes and the quantities are differentiated, as in k,m.")
    List<String> names = new ArrayList<>();

    Setting addedTo(Setting settings) {
        Origin origin = Origin.of("--sensitivity");
        return names.isEmpty()
                ? settings
                : settings.with(
                        "sensitivity",
                        Setting.of(
                                origin,
                                names.stream()
                                        .map(name -> Setting.of(origin, name.strip()))
                                        .toList()));
    }
}
