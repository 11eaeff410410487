package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pdae.api.internal.formats.Json;
import org.pdae.api.result.Report;

/** How a command has ended. */
record Outcome(int status, String out, String err) {
    Outcome done() {
        assertThat(status).as(err).isZero();
        // One in the estimate of the error is only a warning.
        assertThat(err).doesNotContain("a fault in pdae");
        return this;
    }

    Report json() {
        return parse(done().out);
    }

    static Report parse(String json) {
        assertThat(json.strip()).startsWith("{").endsWith("}");
        return new Report(Json.parseObject(json), List.of());
    }

    double number(String path) {
        return json().number(path);
    }

    /** The value at a path as text. A missing field fails, and so does a null, which holds no text to assert on. */
    String text(String path) {
        return field(path)
                .orElseThrow(() -> new AssertionError(path + " is null"))
                .toString();
    }

    /** The value at a path; empty if it is JSON's null. A missing field fails. */
    Optional<Object> field(String path) {
        Report json = json();
        Optional<Object> value = json.find(path);
        if (value.isEmpty()) {
            int dot = path.lastIndexOf('.');
            String key = path.substring(dot + 1);
            Object parent =
                    dot < 0 ? json.fields() : json.find(path.substring(0, dot)).orElse(Map.of());
            boolean written = parent instanceof List<?> list
                    ? key.matches("\\d+") && Integer.parseInt(key) < list.size()
                    : parent instanceof Map<?, ?> map && map.containsKey(key);
            assertThat(written).as("%s is a field of %s", path, out).isTrue();
        }
        return value;
    }

    double[] numbers(String path) {
        return ((List<?>) json().find(path).orElseThrow())
                .stream().mapToDouble(item -> ((Number) item).doubleValue()).toArray();
    }

    /** An unknown's value at the probe of a number, counted from the end if negative. */
    double probe(int number, String unknown) {
        int count = ((List<?>) json().find("probes").orElseThrow()).size();
        return number("probes." + Math.floorMod(number, count) + ".values." + unknown);
    }

    /** A quantity at an output time, counted from the end if negative. */
    double quantity(int number, String name) {
        int count = ((List<?>) json().find("quantities").orElseThrow()).size();
        return number("quantities." + Math.floorMod(number, count) + ".values." + name);
    }

    void refused(String... words) {
        ended(2, words);
    }

    void failed(String... words) {
        ended(3, words);
    }

    void ended(int wanted, String... words) {
        assertThat(status).as(out + err).isEqualTo(wanted);
        assertThat(err).contains(words).doesNotContain("\tat ");
        assertThat(out).isEmpty();
    }
}
