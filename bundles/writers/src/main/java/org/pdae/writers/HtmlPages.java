package org.pdae.writers;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.internal.formats.Json;
import org.pdae.api.internal.jobs.Pages;

/** Puts data, the plotting library and the script that draws them into one file. */
@Component
public final class HtmlPages implements Pages {
    @Override
    public String page(String kind, Map<String, Object> fields) {
        // With every < escaped no text of the user's can end the element, and the script only ever shows it as text.
        Map<String, String> parts = Map.of(
                "DATA",
                Json.of(Map.of("kind", kind, "fields", fields), false).replace("<", "\\u003c"),
                "STYLE",
                resource("uplot/uPlot.min.css") + resource("report.css"),
                "SCRIPT",
                "/* uPlot: " + resource("uplot/LICENSE") + " */"
                        + Stream.of(
                                        "uplot/uPlot.iife.min.js",
                                        "plots.js",
                                        "streamlines.js",
                                        "stability.js",
                                        kind + ".js")
                                .map(HtmlPages::resource)
                                .collect(Collectors.joining("\n")));
        // Only the template is searched, so a part may hold any text.
        StringBuilder page = new StringBuilder();
        for (String piece : resource("report.html").split("@", -1)) {
            page.append(parts.getOrDefault(piece, piece));
        }
        return page.toString();
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(HtmlPages.class.getResourceAsStream("/report/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
