package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pdae.api.result.Report;

/** How a command has ended. */
record Outcome(int status, String out, String err) {
    Outcome done() {
        assertThat(status).as(err).isZero();
        return this;
    }

    Report json() {
        return parse(done().out);
    }

    @SuppressWarnings("unchecked")
    static Report parse(String json) {
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            parser.nextToken();
            Report report = new Report((Map<String, Object>) read(parser), List.of());
            assertThat(parser.nextToken()).as("text after the object").isNull();
            return report;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Object read(JsonParser parser) throws IOException {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Object> map = new LinkedHashMap<>();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                parser.nextToken();
                map.put(key, read(parser));
            }
            return map;
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Object> list = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                list.add(read(parser));
            }
            return list;
        }
        return parser.currentToken().isNumeric()
                ? parser.getDoubleValue()
                : parser.currentToken() == JsonToken.VALUE_NULL ? Optional.empty() : parser.getText();
    }

    double number(String path) {
        return json().number(path);
    }

    /** The value at a path as text; "null" if there is none. */
    String text(String path) {
        return json().find(path).map(Object::toString).orElse("null");
    }

    double[] numbers(String path) {
        return ((List<?>) json().find(path).orElseThrow())
                .stream().mapToDouble(Double.class::cast).toArray();
    }

    /** An unknown's value at the probe of a number, counted from the end if negative. */
    double probe(int number, String unknown) {
        int count = ((List<?>) json().find("probes").orElseThrow()).size();
        return number("probes." + Math.floorMod(number, count) + ".values." + unknown);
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
