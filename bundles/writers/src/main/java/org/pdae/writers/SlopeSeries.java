package org.pdae.writers;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pdae.api.internal.accuracy.Slopes;
import org.pdae.api.internal.cells.Parts;
import org.pdae.api.result.Report;
import org.pdae.api.result.Run;

/**
 * The sensitivities of one quantity, or of one unknown at one probe.
 *
 * @param place the coordinates of the probe; not numbers where there are none
 * @param reading its number among the {@link Slopes}
 */
record SlopeSeries(String name, double[] place, Slopes slopes, int reading) {
    /** Those of a run; none if it has not asked for them, or has not finished. */
    static List<SlopeSeries> of(Run run, Report summary) {
        Slopes slopes = run.finding(Slopes.class).orElse(Slopes.NONE);
        if (slopes.parameters().isEmpty()) {
            return List.of();
        }
        Parts parts = Parts.of(run);
        double[] nowhere = DoubleStream.generate(() -> Double.NaN)
                .limit(parts.letters().size())
                .toArray();
        List<SlopeSeries> all = new ArrayList<>();
        QuantitySeries.in(summary, "values")
                .values()
                .keySet()
                .forEach(name -> all.add(new SlopeSeries(name, nowhere, slopes, all.size())));
        run.probes()
                .forEach(probe -> parts.unknowns()
                        .forEach(unknown -> all.add(new SlopeSeries(unknown, probe, slopes, all.size()))));
        return all.stream()
                .filter(own -> own.reading < slopes.quantities()
                        || parts.point(own.name, own.place).isPresent())
                .toList();
    }

    /** By output time. */
    double[] values(int parameter) {
        return Stream.of(slopes.values())
                .mapToDouble(own -> own[slopes.place(parameter, reading)])
                .toArray();
    }

    /** The same; empty if they are not known. */
    double[] errors(int parameter) {
        return Stream.of(slopes.errors())
                .mapToDouble(own -> own[slopes.place(parameter, reading)])
                .toArray();
    }
}
