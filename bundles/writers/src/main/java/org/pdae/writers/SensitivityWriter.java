package org.pdae.writers;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.internal.cells.Parts;
import org.pdae.api.result.Report;
import org.pdae.api.result.ResultWriter;
import org.pdae.api.result.Run;

/** sensitivities.csv: a row for each reading, parameter and output time. It joins any other format. */
@Component(
        property = {
            "name=sensitivities",
            "anyModel:Boolean=true",
            "description=sensitivities.csv, written beside any format if there are sensitivities",
            "always:Integer=30"
        })
public final class SensitivityWriter implements ResultWriter {
    @Override
    public Output open(Run run, Path folder) {
        return summary -> {
            List<SlopeSeries> all = SlopeSeries.of(run, summary);
            if (all.isEmpty()) {
                return;
            }
            try (BufferedWriter file = Files.newBufferedWriter(folder.resolve("sensitivities.csv"))) {
                file.write("t,"
                        + Parts.of(run).letters().stream()
                                .map(letter -> letter + ",")
                                .collect(Collectors.joining()) + "of,by,value,error\n");
                for (SlopeSeries series : all) {
                    write(series, summary, file);
                }
            }
        };
    }

    private static void write(SlopeSeries series, Report summary, BufferedWriter file) throws IOException {
        String place = DoubleStream.of(series.place())
                .mapToObj(x -> "," + (Double.isNaN(x) ? "" : CsvOutput.text(x)))
                .collect(Collectors.joining());
        List<String> parameters = series.slopes().parameters();
        for (int p = 0; p < parameters.size(); p++) {
            double[] values = series.values(p);
            double[] errors = series.errors(p);
            for (int k = 0; k < values.length; k++) {
                file.write(CsvOutput.text(summary.number("times." + k)) + place + "," + series.name() + ","
                        + parameters.get(p) + "," + CsvOutput.text(values[k]) + ","
                        + (errors.length > 0 ? CsvOutput.text(errors[k]) : "") + "\n");
            }
        }
    }
}
