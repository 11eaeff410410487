package org.pdae.benchmarks;

import java.awt.Color;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;

/** The pictures of the performance page. */
final class Plots {
    /** Tol's muted scheme, which colour-blind readers can tell apart, and black. */
    private static final int[] COLOURS = {
        0x332288, 0xcc6677, 0x117733, 0x999933, 0x44aa99, 0x882255, 0x88ccee, 0xddcc77, 0xaa4499, 0
    };

    private Plots() {}

    static void workPrecision(String file, String title, List<Contender> contenders) {
        Map<String, double[][]> curves = new LinkedHashMap<>();
        contenders.forEach(each -> curves.put(each.name, new double[][] {
            each.samples().stream().mapToDouble(Sample::error).toArray(),
            each.samples().stream().mapToDouble(Sample::seconds).toArray()
        }));
        logLog(file, title, "error", "seconds", curves);
    }

    /** Each curve holds its x values, then its y values. */
    static void logLog(String file, String title, String x, String y, Map<String, double[][]> curves) {
        XYChart chart = new XYChartBuilder()
                .width(760)
                .height(420)
                .title(title)
                .xAxisTitle(x)
                .yAxisTitle(y)
                .build();
        chart.getStyler()
                .setXAxisLogarithmic(true)
                .setYAxisLogarithmic(true)
                .setChartBackgroundColor(Color.WHITE)
                .setSeriesColors(Arrays.stream(COLOURS).mapToObj(Color::new).toArray(Color[]::new));
        // Only powers of ten are labelled, so the axis spans whole ones.
        DoubleSummaryStatistics powers = curves.values().stream()
                .flatMapToDouble(curve -> Arrays.stream(curve[1]))
                .map(Math::log10)
                .summaryStatistics();
        chart.getStyler()
                .setYAxisMin(Math.pow(10, Math.floor(powers.getMin())))
                .setYAxisMax(Math.pow(10, Math.ceil(powers.getMax())));
        curves.forEach((name, curve) -> chart.addSeries(name, curve[0], curve[1]));
        try {
            BitmapEncoder.saveBitmap(
                    chart, Benchmarks.OUT.resolve(file + ".png").toString(), BitmapEncoder.BitmapFormat.PNG);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
