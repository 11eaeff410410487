package org.pdae.api.internal.accuracy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pdae.api.result.Report;

/**
 * The sensitivities of a run, which it publishes to its analyzers and writers before they report.
 *
 * @param units the magnitude of each parameter, or 1 if it is 0
 * @param values by output time, then by parameter and reading. The readings are the quantities, and then each unknown at each probe
 * @param errors likewise; empty if they are not known
 */
public record Slopes(List<String> parameters, double[] units, int quantities, double[][] values, double[][] errors) {
    /** Those of a run that has not asked for any. */
    public static final Slopes NONE = new Slopes(List.of(), new double[0], 0, new double[0][], new double[0][]);

    /** Returns the place of a reading's sensitivity among those of one time. */
    public int place(int parameter, int reading) {
        return parameter * (values[0].length / parameters.size()) + reading;
    }

    /** Returns the JSON fields for some readings, which are given by name. */
    public Map<String, Object> fields(int output, Map<String, Integer> readings) {
        Map<String, Object> fields = new LinkedHashMap<>();
        if (!parameters.isEmpty()) {
            fields.put("sensitivities", byName(values[output], readings));
        }
        if (!parameters.isEmpty() && errors.length > 0) {
            fields.put("sensitivityErrors", byName(errors[output], readings));
        }
        return fields;
    }

    private Map<String, Object> byName(double[] numbers, Map<String, Integer> readings) {
        Map<String, Object> all = new LinkedHashMap<>();
        for (String parameter : parameters) {
            Map<String, Object> own = new LinkedHashMap<>();
            readings.forEach((name, reading) -> own.put(name, numbers[place(parameters.indexOf(parameter), reading)]));
            all.put(parameter, own);
        }
        return all;
    }

    /** Returns a report with a line for each of them, such as "du/dk = -1.38 ± 0.01". */
    public Report saying(Report report, int output, Map<String, Integer> readings) {
        Report all = report;
        for (Map.Entry<String, Integer> reading :
                parameters.isEmpty() ? List.<Map.Entry<String, Integer>>of() : readings.entrySet()) {
            all = all.saying(
                    "sensitivity",
                    IntStream.range(0, parameters.size())
                            .mapToObj(k -> {
                                int place = place(k, reading.getValue());
                                return words(reading.getKey(), k) + " = "
                                        + Digits.withError(
                                                values[output][place], errors.length > 0 ? errors[output][place] : 0);
                            })
                            .collect(Collectors.joining(", ")));
        }
        return all;
    }

    /** Returns such as "du/dk". */
    public String words(String reading, int parameter) {
        return (reading.length() == 1 ? "d" + reading : "d(" + reading + ")") + "/d" + parameters.get(parameter);
    }
}
