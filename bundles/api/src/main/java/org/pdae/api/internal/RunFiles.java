package org.pdae.api.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;
import org.pdae.api.Services;
import org.pdae.api.Setting;
import org.pdae.api.model.Problem;

/** Reads run files. */
@ProviderType
public interface RunFiles {
    /** Reads a file. Its stem becomes the default {@code name}. */
    Setting load(Path file);

    /** Returns settings with the value at a dotted key replaced by a YAML value, or removed by {@code null}. */
    Setting override(Setting settings, String key, String yaml, String source);

    /** Returns settings with the values of their tables in place of the files' names. */
    Setting withTables(Setting settings);

    /** Refuses settings that name a file. */
    void requireSelfContained(Setting settings);

    /** Reads a CSV file with a column for each key, and returns the values of each row. */
    List<Map<String, String>> cases(Path file);

    /** Returns settings with their parameters and tables in scope. */
    Setting bind(Setting settings);

    /** Returns the problem that bound settings describe. */
    Problem problem(Setting settings, Services services);
}
