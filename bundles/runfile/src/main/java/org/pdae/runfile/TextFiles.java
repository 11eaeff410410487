package org.pdae.runfile;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.pdae.api.Origin;

/** Reads the text files that users write. */
final class TextFiles {
    private TextFiles() {}

    static String read(Path file, Origin namedAt) {
        try {
            return Files.readString(file);
        } catch (NoSuchFileException e) {
            throw namedAt.refuse("there is no file " + file.toAbsolutePath().normalize(), "");
        } catch (IOException e) {
            throw namedAt.refuse(
                    "cannot read " + file + ": "
                            + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()),
                    "");
        }
    }
}
