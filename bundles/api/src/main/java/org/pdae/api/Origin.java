package org.pdae.api;

import java.io.Serializable;

/**
 * Where a setting was written.
 *
 * @param source a file's name, or another source such as {@code --set}
 * @param line the line, counted from 1; 0 if there is none
 * @param key the dotted key; empty for the whole file
 * @param excerpt the text of the line; may be empty
 */
public record Origin(String source, int line, String key, String excerpt) implements Serializable {
    /** Returns the origin of something that was written in no file. */
    public static Origin of(String source) {
        return new Origin(source, 0, "", "");
    }

    /** Returns the same place, for a key below this one. */
    public Origin child(String name) {
        return new Origin(source, line, key.isEmpty() ? name : key + "." + name, excerpt);
    }

    /** Returns a refusal located here, for the caller to throw. The advice may be empty. */
    public InputException refuse(String cause, String advice) {
        return new InputException(this + ": " + cause
                + (excerpt.isEmpty() ? "" : "\n  " + (line > 0 ? line + " | " : "| ") + excerpt)
                + (advice.isEmpty() ? "" : "\n  " + advice));
    }

    @Override
    public String toString() {
        return source + (line > 0 ? ":" + line : "") + (key.isEmpty() ? "" : ": " + key);
    }
}
