package org.pdae.writers;

import java.io.IOException;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.result.Frame;
import org.pdae.api.result.Report;
import org.pdae.api.result.ResultWriter;
import org.pdae.api.result.Run;
import org.pdae.api.space.Grid;

/** solution.csv: a row for each output time and node. */
@Component(property = {"name=csv", "description=solution.csv, with a row for each time and node"})
public final class CsvWriter implements ResultWriter {
    @Override
    public Output open(Run run, Path folder) throws IOException {
        CsvOutput csv = new CsvOutput(folder.resolve("solution.csv"), run);
        return new Output() {
            @Override
            public void output(Frame frame) {
                Grid grid = frame.grid();
                String time = CsvOutput.text(frame.time());
                double[][] values = frame.unknowns().stream().map(frame::values).toArray(double[][]::new);
                for (int p = 0; p < grid.size(); p++) {
                    csv.cell(time, false);
                    for (int a = 0; a < grid.dimensions(); a++) {
                        csv.cell(CsvOutput.text(grid.coordinate(p, a)), false);
                    }
                    for (int j = 0; j < values.length; j++) {
                        csv.cell(CsvOutput.text(values[j][p]), j == values.length - 1);
                    }
                }
                csv.flush();
            }

            @Override
            public void close(Report summary) throws IOException {
                csv.close();
            }
        };
    }
}
