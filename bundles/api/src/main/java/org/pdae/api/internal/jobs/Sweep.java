package org.pdae.api.internal.jobs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The cases of a sweep: every combination of one choice from each dimension, the last changing fastest.
 *
 * @param question what is asked of each
 * @param dimensions the choices of each; a choice sets one or more keys to YAML values
 * @param warnings what reading the cases has left in doubt
 */
public record Sweep(Question question, List<List<Map<String, String>>> dimensions, List<String> warnings) {
    /** Returns the number of cases. */
    public double size() {
        return dimensions.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    }

    /** Returns the keys that vary. */
    public List<String> keys() {
        return dimensions.stream()
                .flatMap(List::stream)
                .flatMap(choice -> choice.keySet().stream())
                .distinct()
                .toList();
    }

    /** Returns the settings of one case. */
    public Map<String, String> choice(int number) {
        Map<String, String> chosen = new LinkedHashMap<>();
        int period = (int) size();
        for (List<Map<String, String>> dimension : dimensions) {
            period /= dimension.size();
            chosen.putAll(dimension.get(number / period % dimension.size()));
        }
        return chosen;
    }
}
