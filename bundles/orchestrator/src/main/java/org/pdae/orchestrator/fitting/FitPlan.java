package org.pdae.orchestrator.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.Numbers;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.internal.phases.Refusals;
import org.pdae.api.internal.phases.RunFiles;
import org.pdae.orchestrator.plan.Varied;

/**
 * The fit section of a run file, read and checked.
 *
 * @param settings the run file, with the values of its tables
 */
record FitPlan(Setting settings, List<Free> parameters, List<Series> series) {
    /** Each trial holds a number for every datum and parameter. Round figures. */
    private static final int MOST_SERIES = 100;

    private static final int MOST_DATA = 100_000;

    private static final String EXAMPLE =
            "fit: {parameters: {k: [0.01, 10]}, data: [{file: readings.csv, quantity: u(x=0)}]}";

    /** A parameter that is sought. Its bounds may be infinite. */
    record Free(String name, double start, double low, double high) {
        double clamped(double value) {
            return Math.max(low, Math.min(high, value));
        }
    }

    /**
     * Measurements of one quantity.
     *
     * @param sigmas the standard deviation of each value; 1 if the series gives none
     */
    record Series(Setting written, Setting quantity, double[] times, double[] values, double[] sigmas) {
        String label() {
            return written.get("quantity").text();
        }

        boolean hasSigma() {
            return written.get("sigma").isPresent();
        }
    }

    static FitPlan read(Setting written, RunFiles runFiles, Consumer<String> warn) {
        Setting settings = runFiles.withTables(written, warn);
        Setting fit =
                runFiles.bind(settings, warn).get("fit").required(EXAMPLE).allowing(List.of("parameters", "data"));
        Setting bound = settings.in(fit.scope());
        Refusals refusals = new Refusals();
        List<Free> parameters = refusals.read(
                () -> parameters(fit.get("parameters").required("parameters: {k: [0.01, 10]}"), bound), List.of());
        List<Series> series = new ArrayList<>();
        Setting data = fit.get("data").required("data: [{file: readings.csv, quantity: u(x=0)}]");
        data.items().forEach(item -> refusals.check(() -> series.add(series(item, bound, runFiles, warn))));
        refusals.throwAny();
        FitPlan plan = new FitPlan(settings, parameters, series);
        if (series.size() > MOST_SERIES || plan.size() > MOST_DATA) {
            throw data.refuse(
                    "these data pass the limit of " + MOST_SERIES + " series or " + MOST_DATA + " values",
                    "Average neighbouring ones.");
        }
        if (plan.size() < parameters.size()) {
            throw data.refuse("there are fewer data than parameters: " + plan.size() + " for " + parameters.size(), "");
        }
        series.stream()
                .filter(own -> !own.hasSigma() && plan.hasSigma())
                .findFirst()
                .ifPresent(own -> {
                    throw own.written.refuse(
                            "this series has no sigma, and another has", "Give each its standard deviation, or none.");
                });
        return plan;
    }

    /** A map from names to bounds, or the names alone. */
    private static List<Free> parameters(Setting section, Setting settings) {
        Map<String, Free> all = new LinkedHashMap<>();
        BiConsumer<Setting, Setting> add = (name, bounds) ->
                all.computeIfAbsent(Varied.key(name, settings), key -> free(key, Varied.value(key, settings), bounds));
        if (section.isMap()) {
            section.entries().forEach((name, bounds) -> add.accept(Setting.of(bounds.origin(), name), bounds));
        } else {
            section.items().forEach(name -> add.accept(name, Setting.absent(name.origin())));
        }
        if (all.isEmpty() || all.size() > Varied.MOST) {
            throw section.refuse(
                    "a fit takes 1 to " + Varied.MOST + " parameters, and this has " + all.size(),
                    "Write k: [] for one without bounds.");
        }
        return List.copyOf(all.values());
    }

    private static Free free(String name, double start, Setting bounds) {
        if (bounds.isPresent()
                && (!bounds.isList()
                        || (bounds.items().size() != 2 && !bounds.items().isEmpty()))) {
            throw bounds.refuse(
                    "two bounds are expected, or none",
                    "Write " + name + ": [0.01, 10], [0, inf] or []. The start is the value under parameters.");
        }
        Free free = bounds.items().isEmpty()
                ? new Free(name, start, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                : new Free(
                        name,
                        start,
                        bound(bounds.items().get(0)),
                        bound(bounds.items().get(1)));
        if (!(free.low < free.high)) {
            throw bounds.refuse("the lower bound must be below the upper one", "");
        }
        if (free.clamped(start) != start) {
            throw bounds.refuse(
                    name + " starts at " + Numbers.show(start) + ", outside its bounds",
                    "Change its value under parameters.");
        }
        return free;
    }

    private static double bound(Setting bound) {
        return !bound.word().matches("[-+]?\\.?inf(inity)?")
                ? bound.number()
                : bound.word().startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }

    private static Series series(Setting item, Setting settings, RunFiles runFiles, Consumer<String> warn) {
        if (!item.isMap()) {
            throw item.refuse("a series has keys", "Write it as in {file: readings.csv, quantity: u(x=0)}.");
        }
        item.allowing(List.of("quantity", "file", "columns", "decimal", "values", "sigma"));
        Setting quantity = item.get("quantity").required("quantity: u(x=0)");
        double[][] rows = runFiles.measured(item, settings, warn);
        double[] sigmas = item.get("sigma").or("1").items().stream()
                .mapToDouble(Setting::positive)
                .toArray();
        if (sigmas.length != 1 && sigmas.length != rows.length) {
            throw item.get("sigma")
                    .refuse("one sigma is expected, or one for each of the " + rows.length + " rows", "");
        }
        return new Series(
                item,
                settings.get("output").get("quantities").entries().getOrDefault(quantity.text(), quantity),
                Stream.of(rows).mapToDouble(row -> row[0]).toArray(),
                Stream.of(rows).mapToDouble(row -> row[1]).toArray(),
                IntStream.range(0, rows.length)
                        .mapToDouble(k -> sigmas[k % sigmas.length])
                        .toArray());
    }

    /** The number of data. */
    int size() {
        return series.stream().mapToInt(own -> own.times.length).sum();
    }

    boolean hasSigma() {
        return series.stream().anyMatch(Series::hasSigma);
    }

    /** Something of each series, one after the other. */
    double[] joined(Function<Series, double[]> numbers) {
        return Vectors.joined(series.stream().map(numbers).toArray(double[][]::new));
    }

    /** Numbers for all data, each in units of its sigma. */
    double[] weighted(double[] numbers) {
        double[] sigmas = joined(Series::sigmas);
        return IntStream.range(0, sigmas.length)
                .mapToDouble(k -> numbers[k] / sigmas[k])
                .toArray();
    }

    /** The measured values in those units. */
    double[] weightedData() {
        return weighted(joined(Series::values));
    }

    /** The part of such numbers that belongs to one series. */
    double[] of(int number, double[] numbers) {
        int first =
                series.stream().limit(number).mapToInt(own -> own.times.length).sum();
        return Arrays.copyOfRange(numbers, first, first + series.get(number).times.length);
    }

    /** The run file with other values of the parameters. */
    Setting at(double[] values) {
        Setting changed = settings;
        for (int k = 0; k < values.length; k++) {
            changed = Varied.with(changed, parameters.get(k).name, values[k]);
        }
        return changed;
    }

    /** The same with its data in it, so that it serves in any folder. */
    Setting selfContainedAt(double[] values) {
        Origin origin = settings.origin();
        Setting nothing = Setting.absent(origin);
        List<Setting> data = series.stream()
                .map(own -> !own.written.get("file").isPresent()
                        ? own.written
                        : own.written
                                .with("file", nothing)
                                .with("columns", nothing)
                                .with("decimal", nothing)
                                .with(
                                        "values",
                                        Setting.of(
                                                origin,
                                                IntStream.range(0, own.times.length)
                                                        .mapToObj(k -> own.times[k] + " " + own.values[k] + "\n")
                                                        .collect(Collectors.joining()))))
                .toList();
        return at(values).with("fit", settings.get("fit").with("data", Setting.of(origin, data)));
    }

    /** Such as "k = 0.35, h = 2.5". */
    String words(double[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(k -> parameters.get(k).name + " = " + Numbers.show(values[k]))
                .collect(Collectors.joining(", "));
    }
}
