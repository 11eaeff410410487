package org.pdae.writers;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pdae.api.result.Report;

/**
 * The quantities of a run, as its summary has them.
 *
 * @param values by name, one for each time
 */
record QuantitySeries(double[] times, Map<String, double[]> values) {
    /** The field is "values", or "errors", which a run may lack. */
    static QuantitySeries in(Report summary, String field) {
        List<?> entries = (List<?>) summary.find("quantities").orElse(List.of());
        double[] times = new double[entries.size()];
        Map<String, double[]> values = new LinkedHashMap<>();
        for (int k = 0; k < times.length; k++) {
            Map<?, ?> entry = (Map<?, ?>) entries.get(k);
            times[k] = summary.number("times." + k);
            for (Map.Entry<?, ?> value : (entry.get(field) instanceof Map<?, ?> own ? own : Map.of()).entrySet()) {
                values.computeIfAbsent(value.getKey().toString(), name -> new double[times.length])[k] =
                        (Double) value.getValue();
            }
        }
        return new QuantitySeries(times, values);
    }
}
