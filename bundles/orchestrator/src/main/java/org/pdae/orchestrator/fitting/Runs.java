package org.pdae.orchestrator.fitting;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.ComputationException;
import org.pdae.api.InputException;
import org.pdae.api.Numbers;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.api.Workers;
import org.pdae.api.internal.jobs.Options;
import org.pdae.api.internal.jobs.Question;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Wording;
import org.pdae.api.internal.numerics.Lazy;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.result.Report;
import org.pdae.orchestrator.running.Pipeline;
import org.pdae.orchestrator.running.Wiring;

/** Runs the model of a fit at trial points, and reads what the data have measured. */
final class Runs {
    /** A trial may take so many times the steps of the best so far, and so many besides. It may have no end otherwise. */
    private static final int MOST_STEPS = 10;

    private static final int SPARE_STEPS = 2000;

    /** The step of a difference, as a share of the parameter. Adaptive runs differ by a noise of about its square. */
    private static final double DIFFERENCE = 1e-3;

    /** As a share of the run: data so near to its ends lie within it. */
    private static final double AT_END = 1e-12;

    private final Wiring wiring;
    private final FitPlan plan;
    private final Workers workers;

    /** Those of the data, in the order of the run. */
    private final double[] times;

    private double leastSquares = Double.POSITIVE_INFINITY;
    private double allowedSteps = Double.POSITIVE_INFINITY;
    private int count;
    private boolean differenced;
    private Optional<RuntimeException> firstFailure = Optional.empty();

    /** Refuses a run file that cannot be run, and data beyond its time. */
    Runs(Wiring wiring, FitPlan plan, Workers workers) {
        this.wiring = wiring;
        this.plan = plan;
        this.workers = workers;
        Model model = pipeline(wiring)
                .read(measuring(plan.settings(), new double[0]), Question.RUN)
                .model();
        Wording words = model.wording();
        for (FitPlan.Series series : plan.series()) {
            for (double t : series.times()) {
                if (Math.max(model.start() - words.time(t), words.time(t) - model.end()) > AT_END * model.span()) {
                    throw series.written()
                            .refuse(
                                    "the data have the time " + Numbers.show(t) + ", outside the run's, "
                                            + Numbers.show(words.time(model.start())) + " to "
                                            + Numbers.show(words.time(model.end())),
                                    "Extend the time, and check the unit of the data and the order of their columns.");
                }
            }
        }
        times = DoubleStream.of(plan.joined(FitPlan.Series::times))
                .map(words::time)
                .sorted()
                .distinct()
                .map(words::time)
                .toArray();
    }

    /** With the series as its only output, at some times or at the default ones. */
    private Setting measuring(Setting settings, double[] at) {
        Origin origin = settings.origin();
        Setting nothing = Setting.absent(origin);
        Map<String, Setting> quantities = new LinkedHashMap<>();
        plan.series().forEach(series -> quantities.put(name(quantities.size()), series.quantity()));
        return settings.with("sensitivity", nothing)
                .with("analyzers", nothing)
                .with(
                        "output",
                        nothing.with("quantities", Setting.of(origin, quantities))
                                .with(
                                        "times",
                                        Setting.of(
                                                origin,
                                                DoubleStream.of(at)
                                                        .mapToObj(t -> Setting.of(origin, Double.toString(t)))
                                                        .toList())));
    }

    private static String name(int series) {
        return "series " + (series + 1);
    }

    private Pipeline pipeline(Wiring own) {
        return Pipeline.solving(own, new Options(Optional.empty(), workers, new Options.Listener() {
            private long taken;

            @Override
            public void stepped(double t, double tau, int steps) {
                taken += steps;
                if (taken > allowedSteps) {
                    throw new ComputationException("the run takes far more steps than with other values", "");
                }
            }
        }));
    }

    private Report run(Setting settings) {
        count++;
        return wiring.separately(own -> {
            Pipeline pipeline = pipeline(own);
            return pipeline.runWithoutFiles(pipeline.prepare(settings, Question.RUN), List.of());
        });
    }

    private static Setting withoutEstimate(Setting settings) {
        return settings.get("accuracy").isPresent()
                ? settings
                : settings.with("estimate", Setting.of(settings.origin(), "false"));
    }

    /** The run at the times of the data, with its estimate unless the run file says otherwise. */
    Report judged(double[] point) {
        return run(measuring(plan.at(point), times));
    }

    /** The run at its default times, which show a curve. */
    Report drawn(double[] point) {
        return run(withoutEstimate(measuring(plan.at(point), new double[0])));
    }

    /** The values of one series in such a run. */
    static double[] curve(Report summary, int series) {
        return entries(summary).stream()
                .mapToDouble(entry -> number(entry, List.of("values", name(series))))
                .toArray();
    }

    private static List<?> entries(Report summary) {
        return (List<?>) summary.find("quantities").orElseThrow();
    }

    private static double number(Object entry, List<String> path) {
        Object at = entry;
        for (String key : path) {
            at = at instanceof Map<?, ?> map ? map.get(key) : null;
        }
        return at instanceof Double value ? value : Double.NaN;
    }

    /** For each datum, the number under some keys of its time's entry; NaN if there is none. */
    double[] read(Report summary, String... keys) {
        NavigableMap<Double, Object> entries = new TreeMap<>();
        entries(summary).forEach(entry -> entries.put(number(entry, List.of("t")), entry));
        double last = number(entries(summary).get(entries(summary).size() - 1), List.of("t"));
        double rounding = AT_END * Math.max(Math.abs(times[0]), Math.abs(times[times.length - 1])) * 2;
        return Vectors.joined(IntStream.range(0, plan.series().size())
                .mapToObj(s -> {
                    List<String> path =
                            Stream.concat(Stream.of(keys), Stream.of(name(s))).toList();
                    return DoubleStream.of(plan.series().get(s).times())
                            .map(t -> entries.subMap(t - rounding, true, t + rounding, true).values().stream()
                                    .mapToDouble(entry -> number(entry, path))
                                    .findFirst()
                                    .orElseThrow(() -> new ComputationException(
                                            "an event stops the run at t = " + Numbers.show(last)
                                                    + ", before the data end",
                                            "Leave the stop out of a fit.")))
                            .toArray();
                })
                .toArray(double[][]::new));
    }

    private double[] residuals(Report summary) {
        double[] residuals =
                plan.weighted(Vectors.plus(read(summary, "values"), -1, plan.joined(FitPlan.Series::values)));
        double squares = Vectors.dot(residuals, residuals);
        if (!Double.isFinite(squares)) {
            throw new ComputationException("a quantity of the data is not a finite number", "");
        }
        if (squares < leastSquares) {
            leastSquares = squares;
            allowedSteps = MOST_STEPS * summary.number("steps") + SPARE_STEPS;
        }
        return residuals;
    }

    /** A trial whose slopes may never be asked for; empty if the run fails or is refused there. */
    Optional<Trial> glance(double[] point) {
        return alone(point)
                .map(residuals -> new Trial(
                        point,
                        residuals,
                        new Lazy<>(() -> withSensitivities(point)
                                .map(own -> own.slopes().get())
                                .orElseGet(() -> differences(point, residuals)))));
    }

    /** One whose slopes probably will. */
    Optional<Trial> trial(double[] point) {
        return withSensitivities(point)
                .or(() -> alone(point)
                        .map(residuals ->
                                new Trial(point, residuals, new Lazy<>(() -> differences(point, residuals)))));
    }

    private Optional<double[]> alone(double[] point) {
        try {
            return Optional.of(residuals(run(withoutEstimate(measuring(plan.at(point), times)))));
        } catch (InputException | ComputationException failure) {
            firstFailure = firstFailure.or(() -> Optional.of(failure));
            return Optional.empty();
        }
    }

    private Optional<Trial> withSensitivities(double[] point) {
        Origin origin = plan.settings().get("fit").origin();
        try {
            Report summary = run(withoutEstimate(measuring(plan.at(point), times))
                    .with(
                            "sensitivity",
                            Setting.of(
                                    origin,
                                    plan.parameters().stream()
                                            .map(free -> Setting.of(origin, free.name()))
                                            .toList())));
            double[][] slopes = plan.parameters().stream()
                    .map(free -> plan.weighted(read(summary, "sensitivities", free.name())))
                    .toArray(double[][]::new);
            return Optional.of(new Trial(point, residuals(summary), new Lazy<>(() -> slopes)))
                    .filter(any -> Stream.of(slopes).allMatch(Vectors::isFinite));
        } catch (InputException | ComputationException failure) {
            return Optional.empty();
        }
    }

    /** Where there are no sensitivities. Beside a bound or a failure they are one-sided. */
    private double[][] differences(double[] point, double[] residuals) {
        differenced = true;
        return IntStream.range(0, point.length)
                .mapToObj(k -> {
                    List<Trial> sides = DoubleStream.of(-DIFFERENCE, DIFFERENCE)
                            .mapToObj(share -> {
                                double[] near = point.clone();
                                near[k] = plan.parameters()
                                        .get(k)
                                        .clamped(point[k] + share * (point[k] == 0 ? 1 : Math.abs(point[k])));
                                return glance(near)
                                        .orElse(new Trial(point, residuals, new Lazy<>(() -> new double[0][])));
                            })
                            .toList();
                    double width = sides.get(1).point()[k] - sides.get(0).point()[k];
                    return Vectors.over(
                            Vectors.plus(
                                    sides.get(1).residuals(), -1, sides.get(0).residuals()),
                            width == 0 ? 1 : width);
                })
                .toArray(double[][]::new);
    }

    /** How many there have been. */
    int count() {
        return count;
    }

    boolean hasDifferenced() {
        return differenced;
    }

    /** Why the first run that has failed did so. */
    RuntimeException firstFailure() {
        return firstFailure.orElseThrow();
    }
}
