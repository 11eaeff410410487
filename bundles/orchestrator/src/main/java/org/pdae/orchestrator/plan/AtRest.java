package org.pdae.orchestrator.plan;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Reduction;
import org.pdae.expression.Coordinate;

/** What a run file comes to when its steady state is sought. */
final class AtRest {
    /** That of the steps, where the state depends on the way to it. They must not show in its error. */
    private static final String TOLERANCE = "1e-9";

    private AtRest() {}

    /** One output, at the end, and nothing that only steps have. Without a time, the end is 0. */
    static Setting settings(Setting written, Consumer<String> warn) {
        Origin origin = written.origin();
        Setting nothing = Setting.absent(origin);
        Setting time = written.get("time").isPresent()
                ? written.get("time")
                : Setting.of(origin, List.of(Setting.of(origin, "-1"), Setting.of(origin, "0")));
        if (!written.get("events").items().isEmpty()) {
            warn.accept("a steady state has no events, so what they set keeps its first value");
        }
        Setting last = time.items().stream().reduce((first, second) -> second).orElse(nothing);
        return written.with("time", time)
                .with("events", nothing)
                .with("stop", nothing)
                .with("integrator", nothing.with("tolerance", Setting.of(origin, TOLERANCE)))
                .with(
                        "output",
                        written.get("output")
                                .with("times", last)
                                .with("every", nothing)
                                .with("checkpoint", Setting.of(origin, "never")));
    }

    /** Refuses data that vary in time, unless the file says when to take them. */
    static Model model(Model typed, Setting written) {
        boolean varies = Stream.concat(
                        typed.boxes().stream()
                                .flatMap(box -> box.residuals().stream())
                                .map(typed::folded)
                                .flatMap(Reduction::parts),
                        typed.lumps().motion().stream().flatMap(own -> Stream.of(own.low(), own.high())))
                .anyMatch(e -> e.dependsOn(Coordinate.T));
        if (varies && !written.get("time").isPresent()) {
            throw written.get("time")
                    .refuse(
                            "the data depend on t, and a steady state takes them at the end of the time",
                            "Add it, as in time: [0, 100].");
        }
        return typed.with(typed.wording().atRest());
    }
}
