package org.pdae.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.Setting;
import org.pdae.api.internal.phases.RunFiles;
import org.pdae.api.result.Report;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.runfile.YamlRunFiles;

/** A run with its true error: against its exact solution, or else against a run with far finer cells and steps. */
final class Truth {
    private static final Path FOLDER = Benchmarks.OUT.resolve("scratch");

    /** Their exact solutions hold only at the end. */
    private static final Set<String> SETTLING = Set.of("electrode", "reactor");

    /** By the number of dimensions: how many times more cells the finer run has. */
    private static final int[] FINER = {0, 8, 4, 3};

    private static final double ZERO = 1e-10;

    private final Warm pdae;
    private final Path file;
    private final Setting settings;
    private final Report run;
    private final List<String> unknowns;
    private final int dimensions;

    /** Each holds the time, the coordinates and the unknowns. */
    private final List<double[]> rows;

    private final List<double[]> probes;
    private final ToDoubleBiFunction<double[], Integer> right;
    private final double[] magnitudes;

    Truth(Warm pdae, Path file, String changes) throws IOException {
        this.pdae = pdae;
        this.file = file;
        run = solve(changes);
        rows = table("solution.csv");
        probes = table("probes.csv");
        settings = read(file);
        unknowns = settings.get("unknowns").items().stream().map(Setting::text).toList();
        dimensions = rows.get(0).length - 1 - unknowns.size();
        right = hasClosedForm(file) ? exact() : finer();
        // Magnitudes count at all times, and so come from a run that shows them all.
        solve(changes + " accuracy=null estimate=false output.times=null output.every=null");
        List<double[]> all =
                Stream.concat(rows.stream(), table("solution.csv").stream()).toList();
        magnitudes = IntStream.range(0, unknowns.size())
                .mapToDouble(j -> all.stream()
                        .mapToDouble(row -> Math.abs(value(row, j)))
                        .max()
                        .orElseThrow())
                .toArray();
    }

    static Setting read(Path file) {
        RunFiles files = new YamlRunFiles();
        return files.bind(files.load(file), warning -> {});
    }

    /** It knows fields alone, on one box in x, y and z, forward in time. */
    static boolean isKnownFor(Path file) {
        Setting settings = read(file);
        return Stream.of("scalars", "regions", "gauge", "events")
                        .noneMatch(key -> settings.get(key).isPresent())
                && Set.of("x", "y", "z")
                        .containsAll(settings.get("domain").entries().keySet())
                && settings.get("time").isPresent()
                && settings.get("time").numbers()[0] < settings.get("time").numbers()[1];
    }

    static boolean hasClosedForm(Path file) {
        Setting settings = read(file);
        return settings.get("unknowns").items().stream()
                        .allMatch(u -> settings.get("exact").get(u.text()).isPresent())
                && !SETTLING.contains(settings.get("name").text());
    }

    private Report solve(String changes) {
        return pdae.execute("run", file.toString(), "output.formats=csv --out=" + FOLDER + " " + changes);
    }

    private static List<double[]> table(String name) throws IOException {
        if (!Files.exists(FOLDER.resolve(name))) {
            return List.of();
        }
        try (Stream<String> lines = Files.lines(FOLDER.resolve(name))) {
            return lines.skip(1)
                    .map(line -> Stream.of(line.split(",", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
        }
    }

    private double value(double[] row, int unknown) {
        return row[1 + dimensions + unknown];
    }

    private ToDoubleBiFunction<double[], Integer> exact() {
        List<Coordinate> coordinates = List.of(Coordinate.values()).subList(0, dimensions + 1);
        List<Expr> solutions = unknowns.stream()
                .map(u -> settings.get("exact").get(u).expression(coordinates).expanded())
                .toList();
        return (row, j) -> solutions.get(j).evaluate(symbol -> row[coordinates.indexOf(symbol)]);
    }

    private ToDoubleBiFunction<double[], Integer> finer() throws IOException {
        List<String> periodic = settings.get("boundary").get("periodic").items().stream()
                .map(Setting::word)
                .toList();
        String points = IntStream.range(0, dimensions)
                .mapToObj(a -> {
                    long nodes = rows.stream()
                            .mapToDouble(row -> row[1 + a])
                            .distinct()
                            .count();
                    int ends = periodic.contains(Coordinate.ofAxis(a).toString()) ? 0 : 1;
                    return Long.toString(FINER[dimensions] * (nodes - ends) - ends);
                })
                .collect(Collectors.joining(",", "[", "]"));
        double[] times = rows.stream().mapToDouble(row -> row[0]).distinct().toArray();
        Setting integrator = settings.get("integrator");
        String steps = integrator.get("step").isPresent()
                        && !integrator.get("tolerance").isPresent()
                ? "step=" + integrator.get("step").number() / 8
                : "tolerance=" + integrator.get("tolerance").or("1e-6").number() / 100;
        solve("estimate=false stop=null output.every=null space.points=" + points + " integrator." + steps
                + " output.times=" + Arrays.toString(times).replace(" ", "") + " time.1=" + times[times.length - 1]);
        Map<List<Float>, double[]> byPlace = new HashMap<>();
        Stream.concat(table("probes.csv").stream(), table("solution.csv").stream())
                .forEach(row -> byPlace.put(place(row), row));
        return (row, j) -> value(Objects.requireNonNull(byPlace.get(place(row))), j);
    }

    /** With fewer digits, since each grid rounds its nodes. */
    private List<Float> place(double[] row) {
        List<Float> place = new ArrayList<>();
        IntStream.rangeClosed(0, dimensions).forEach(k -> place.add((float) row[k]));
        return place;
    }

    Report run() {
        return run;
    }

    private boolean counts(double[] row) {
        return row[0] > settings.get("time").numbers()[0];
    }

    /** An unknown that is 0 has no relative error. */
    private boolean isMoreThanRounding(int unknown) {
        return magnitudes[unknown]
                > ZERO * Math.min(1, Arrays.stream(magnitudes).max().orElseThrow());
    }

    /** In the measure of the estimate, at the nodes. */
    double error() {
        List<double[]> later = rows.stream().filter(this::counts).toList();
        return IntStream.range(0, unknowns.size())
                .filter(this::isMoreThanRounding)
                .mapToDouble(j -> later.stream()
                        .mapToDouble(row -> Math.abs(value(row, j) - right.applyAsDouble(row, j)) / magnitudes[j])
                        .max()
                        .orElse(0))
                .max()
                .orElse(0);
    }

    /** The most that a probe's error is over its bar, at the last time. Errors below a share of the magnitude do not count. */
    double errorOverBar(double least) {
        double most = 0;
        for (int p = 0; p < probes.size() && run.find("accuracy.estimate").isPresent(); p++) {
            double[] row = probes.get(p);
            for (int j = 0; j < unknowns.size() && row[0] == probes.get(probes.size() - 1)[0]; j++) {
                double bar = run.number("probes." + p + ".errors." + unknowns.get(j));
                double error = Math.abs(value(row, j) - right.applyAsDouble(row, j));
                most = Math.max(most, isMoreThanRounding(j) && error > least * magnitudes[j] ? error / bar : 0);
            }
        }
        return most;
    }
}
