package org.pdae.api.internal;

import java.io.PrintWriter;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Runs commands. */
@ProviderType
public interface Shell {
    /** Runs one command, and returns its exit status. */
    int execute(List<String> words, PrintWriter out, PrintWriter err);
}
