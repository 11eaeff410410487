package org.pdae.api.internal;

import java.nio.file.Path;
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

    /** Returns settings with their parameters and tables in scope. */
    Setting bind(Setting settings);

    /** Returns the problem that bound settings describe. */
    Problem problem(Setting settings, Services services);
}
