package org.pdae.writers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.internal.model.Motion;
import org.pdae.api.result.Frame;
import org.pdae.api.result.ResultWriter;
import org.pdae.api.result.Run;
import org.pdae.api.space.Grid;

/** solution.csv: a row for each output time and node. */
@Component(
        property = {"name=csv", "anyModel:Boolean=true", "description=solution.csv, with a row for each time and node"})
public final class CsvWriter implements ResultWriter {
    /** The coordinates of an axis up to this long are turned into text only once, which takes a few megabytes. */
    private static final int REMEMBERED = 50_000;

    @Override
    public Output open(Run run, Path folder) throws IOException {
        Grid grid = run.system().grid();
        boolean moves = run.finding(Motion.class).isPresent();
        String[][] coordinates = grid.axes().stream()
                .map(axis -> IntStream.range(0, moves || axis.size() > REMEMBERED ? 0 : axis.size())
                        .mapToObj(i -> CsvOutput.text(axis.node(i)))
                        .toArray(String[]::new))
                .toArray(String[][]::new);
        return new CsvOutput(folder.resolve("solution.csv"), run) {
            @Override
            void rows(Frame frame) {
                String time = text(frame.time());
                double[][] values = frame.unknowns().stream().map(frame::values).toArray(double[][]::new);
                for (int p = 0; p < grid.size(); p++) {
                    cell(time);
                    for (int a = 0; a < grid.dimensions(); a++) {
                        cell(
                                coordinates[a].length > 0
                                        ? coordinates[a][grid.index(p, a)]
                                        : text(frame.grid().coordinate(p, a)));
                    }
                    for (double[] unknown : values) {
                        cell(text(unknown[p]));
                    }
                    endRow();
                }
            }
        };
    }
}
