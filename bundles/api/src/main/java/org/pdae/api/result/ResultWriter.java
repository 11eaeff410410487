package org.pdae.api.result;

import java.io.IOException;
import java.nio.file.Path;
import org.osgi.annotation.versioning.ConsumerType;

/** A file format, chosen under {@code output.formats}. */
@ConsumerType
public interface ResultWriter {
    /** Starts the files of one run in a folder. They are moved to their final place when the run ends. */
    Output open(Run run, Path folder) throws IOException;

    /** A writer's files. It should stream, and throw {@link java.io.UncheckedIOException} if it cannot write. */
    @ConsumerType
    interface Output extends Observer {
        /** Completes the files, also after a failure. The summary holds the JSON fields of the run, {@code status} among them. */
        void close(Report summary) throws IOException;
    }
}
