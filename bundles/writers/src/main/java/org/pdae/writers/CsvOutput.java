package org.pdae.writers;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pdae.api.result.Run;

/** Rows of numbers, each in the shortest form that reads back exactly, the same in any locale. */
final class CsvOutput implements AutoCloseable {
    private static final int BUFFER = 1 << 16;
    private static final int LONGEST_NUMBER = 32;

    private final OutputStream out;
    private final byte[] buffer = new byte[BUFFER];
    private int filled;

    /** The header holds names of unknowns and coordinates, which need no quoting and cannot start a formula. */
    CsvOutput(Path file, Run run) throws IOException {
        out = Files.newOutputStream(file);
        List<String> header = new ArrayList<>(
                List.of("t", "x", "y", "z").subList(0, run.problem().domain().size() + 1));
        header.addAll(run.problem().declaredUnknowns());
        out.write((String.join(",", header) + "\n").getBytes(StandardCharsets.UTF_8));
    }

    static String text(double value) {
        return NumberOutput.toString(value, true);
    }

    void cell(String number, boolean last) {
        if (filled + LONGEST_NUMBER > BUFFER) {
            flush();
        }
        for (int k = 0; k < number.length(); k++) {
            buffer[filled++] = (byte) number.charAt(k);
        }
        buffer[filled++] = (byte) (last ? '\n' : ',');
    }

    void flush() {
        try {
            out.write(buffer, 0, filled);
            filled = 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
