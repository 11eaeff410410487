package org.pdae.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.pdae.api.Numbers;

/** How the error in time follows the tolerance on the gallery. */
final class Tolerance {
    private static final List<String> GALLERY = List.of(
            "coil", "consolidation", "electrode", "nerve", "beam", "line", "reactor", "brusselator", "bidomain");

    private Tolerance() {}

    static void measure(Table table) {
        double[] tolerances =
                IntStream.rangeClosed(3, 10).mapToDouble(k -> Math.pow(10, -k)).toArray();
        Map<String, double[][]> curves = new LinkedHashMap<>();
        try (Warm pdae = new Warm()) {
            for (String example : GALLERY) {
                // Nothing damps the beam's finest waves, and adaptive steps have to follow them all.
                String grid = example.equals("beam") ? "space.points=19 " : "";
                List<double[]> reference =
                        solution(pdae, example, grid + "integrator.method=radau-iia-5 integrator.tolerance=1e-12");
                double[] errors = Arrays.stream(tolerances)
                        .map(tolerance ->
                                error(solution(pdae, example, grid + "integrator.tolerance=" + tolerance), reference))
                        .toArray();
                DoubleSummaryStatistics ratios = IntStream.range(0, errors.length)
                        .mapToDouble(k -> errors[k] / tolerances[k])
                        .summaryStatistics();
                table.row(
                        "`" + example + "`, error over tolerance",
                        "tolerances 1e-3 to 1e-10",
                        Numbers.show(ratios.getMin(), 2) + " to " + Numbers.show(ratios.getMax(), 2));
                curves.put(example, new double[][] {tolerances, errors});
            }
        }
        curves.put("error = tolerance", new double[][] {tolerances, tolerances});
        Plots.logLog("tolerance", "The gallery with adaptive steps", "tolerance", "error in time", curves);
    }

    /** The values at the interior nodes, for each unknown and each of the default output times. */
    private static List<double[]> solution(Warm pdae, String example, String changes) {
        Path folder = Benchmarks.OUT.resolve("scratch");
        pdae.execute(
                "run",
                "config/runs/" + example + ".yaml",
                "integrator.step=null output.formats=csv --out=" + folder + " " + changes);
        try (Stream<String> lines = Files.lines(folder.resolve("solution.csv"))) {
            Collection<List<String[]>> frames = lines.skip(1)
                    .map(line -> line.split(",", -1))
                    .collect(Collectors.groupingBy(row -> row[0], LinkedHashMap::new, Collectors.toList()))
                    .values();
            return frames.stream()
                    .flatMap(rows -> IntStream.range(2, rows.get(0).length)
                            .mapToObj(c -> rows.subList(1, rows.size() - 1).stream()
                                    .mapToDouble(row -> Double.parseDouble(row[c]))
                                    .toArray()))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** In the measure of the tolerance: at worst, the root mean square over 1 plus that of the unknown. */
    private static double error(List<double[]> solution, List<double[]> reference) {
        return IntStream.range(0, reference.size())
                .mapToDouble(k -> {
                    RealVector right = new ArrayRealVector(reference.get(k));
                    return right.getDistance(new ArrayRealVector(solution.get(k)))
                            / (Math.sqrt(right.getDimension()) + right.getNorm());
                })
                .max()
                .orElseThrow();
    }
}
