package org.pdae.writers;

import java.io.BufferedWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.result.ResultWriter;
import org.pdae.api.result.Run;

/** quantities.csv: a row for each output time. It joins any other format. */
@Component(
        property = {
            "name=quantities",
            "anyModel:Boolean=true",
            "description=quantities.csv, written beside any format if there are quantities",
            "always:Integer=20"
        })
public final class QuantityWriter implements ResultWriter {
    @Override
    public Output open(Run run, Path folder) {
        return summary -> {
            QuantitySeries series = QuantitySeries.in(summary, "values");
            if (series.values().isEmpty()) {
                return;
            }
            try (BufferedWriter file = Files.newBufferedWriter(folder.resolve("quantities.csv"))) {
                file.write("t," + String.join(",", series.values().keySet()) + "\n");
                for (int k = 0; k < series.times().length; k++) {
                    file.write(CsvOutput.text(series.times()[k]));
                    for (double[] values : series.values().values()) {
                        file.write("," + CsvOutput.text(values[k]));
                    }
                    file.write("\n");
                }
            }
        };
    }
}
