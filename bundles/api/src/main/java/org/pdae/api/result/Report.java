package org.pdae.api.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Findings, for programs and for people.
 *
 * @param fields the fields of a JSON object: numbers, texts, booleans, arrays of double, lists and maps; an empty
 *     {@link Optional} stands for null
 * @param lines the same in words
 */
public record Report(Map<String, Object> fields, List<String> lines) {
    /** No findings. */
    public static final Report EMPTY = new Report(Map.of(), List.of());

    /** Returns it with a field added or replaced. */
    public Report with(String field, Object value) {
        return and(new Report(Map.of(field, value), List.of()));
    }

    /** Returns it with one more line: a label in a column of its own, and a text. */
    public Report saying(String label, String text) {
        return and(new Report(Map.of(), List.of(label + " ".repeat(Math.max(1, 12 - label.length())) + text)));
    }

    /** Returns it followed by the fields and lines of another. */
    public Report and(Report other) {
        Map<String, Object> allFields = new LinkedHashMap<>(fields);
        allFields.putAll(other.fields);
        List<String> allLines = new ArrayList<>(lines);
        allLines.addAll(other.lines);
        return new Report(Collections.unmodifiableMap(allFields), Collections.unmodifiableList(allLines));
    }

    /** Returns the field at a path of names and list positions, such as {@code error.l2} or {@code probes.0.values.u}. */
    public Optional<Object> find(String path) {
        Object at = fields;
        for (String key : path.split("\\.", -1)) {
            at = at instanceof double[] array ? Arrays.stream(array).boxed().toList() : at;
            if (at instanceof List<?> list && key.matches("\\d{1,9}") && Integer.parseInt(key) < list.size()) {
                at = list.get(Integer.parseInt(key));
            } else {
                at = at instanceof Map<?, ?> map ? map.get(key) : null;
            }
            at = at instanceof Optional<?> optional ? optional.orElse(null) : at;
        }
        return Optional.ofNullable(at);
    }

    /**
     * Returns the number at a path.
     *
     * @throws IllegalArgumentException if there is none
     */
    public double number(String path) {
        if (find(path).orElse(null) instanceof Number number) {
            return number.doubleValue();
        }
        throw new IllegalArgumentException("no number at " + path + " in " + fields);
    }
}
