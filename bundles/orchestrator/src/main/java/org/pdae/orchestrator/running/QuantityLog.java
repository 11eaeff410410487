package org.pdae.orchestrator.running;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pdae.api.Numbers;
import org.pdae.api.internal.accuracy.Digits;
import org.pdae.api.internal.accuracy.ScalarErrors;
import org.pdae.api.internal.accuracy.Slopes;
import org.pdae.api.internal.cells.Interpolation;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Wording;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.result.Report;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.plan.Quantity;
import org.pdae.orchestrator.plan.Varied;
import org.pdae.orchestrator.trajectory.QuantityMeter;
import org.pdae.orchestrator.trajectory.Snapshot;

/** The quantities and the sensitivities of a run at its output times. */
final class QuantityLog {
    private final Plan plan;
    private final List<Quantity> quantities;
    private final Wording words;
    private final Model model;
    private final Consumer<String> warn;
    private final List<Double> times = new ArrayList<>();
    private final List<double[]> values = new ArrayList<>();
    private final BitSet warned = new BitSet();
    private @Nullable QuantityMeter meter;

    QuantityLog(Plan plan, Consumer<String> warn) {
        this.plan = plan;
        model = plan.model();
        words = model.wording();
        quantities = plan.output().quantities();
        this.warn = warn;
    }

    void record(Snapshot snapshot) {
        if (!plan.hasNumbers()) {
            return;
        }
        meter = meter == null ? new QuantityMeter(Quantity.values(quantities), snapshot.system()) : meter;
        meter.take(snapshot.time(), snapshot.get());
        record(snapshot.time(), Vectors.joined(meter.values(Interpolation::linear), snapshot.slopes()));
    }

    void record(double t, double[] now) {
        if (!plan.hasNumbers()) {
            return;
        }
        times.add(words.time(t));
        values.add(now);
        for (int k = 0; k < quantities.size(); k++) {
            if (!Double.isFinite(now[k]) && !warned.get(k)) {
                warned.set(k);
                warn.accept("at " + words.when(t) + " the quantity "
                        + quantities.get(k).name() + " is not a finite number");
            }
        }
    }

    /** The difference of each scalar from its exact solution at the last output, where the frames do not hold the scalars. */
    ScalarErrors last() {
        Map<String, Double> errors = new LinkedHashMap<>();
        int last = times.size() - 1;
        for (int k = 0; k < model.declaredScalars().size() && last >= 0 && model.isCoupled(); k++) {
            String name = quantities.get(k).name();
            double value = values.get(last)[k];
            model.exact(name, times.get(last)).ifPresent(exact -> errors.put(name, Math.abs(value - exact)));
        }
        return new ScalarErrors(errors);
    }

    /** The errors are in the order of what has been recorded, or there are none. What all runs have alike is added. */
    Slopes slopes(double[][] errors) {
        return slopesWith(IntStream.range(0, errors.length)
                .mapToObj(output -> IntStream.range(0, errors[output].length)
                        .mapToDouble(k -> Math.max(errors[output][k], errorOfTwins(values.get(output), k)))
                        .toArray())
                .toArray(double[][]::new));
    }

    private double errorOfTwins(double[] recorded, int place) {
        if (place < quantities.size()) {
            return 0;
        }
        int readings = (recorded.length - quantities.size()) / plan.varied().size();
        int reading = (place - quantities.size()) % readings;
        Varied parameter = plan.varied().get((place - quantities.size()) / readings);
        return parameter.leastError(recorded[place], reading < quantities.size() ? recorded[reading] : 0);
    }

    /** The same with those errors alone, which a finer run would make smaller. */
    Slopes slopesWith(double[][] errors) {
        Function<Stream<double[]>, double[][]> rest =
                all -> all.map(own -> Arrays.copyOfRange(own, quantities.size(), own.length))
                        .toArray(double[][]::new);
        return values.isEmpty() || plan.varied().isEmpty()
                ? Slopes.NONE
                : new Slopes(
                        plan.varied().stream().map(Varied::name).toList(),
                        plan.varied().stream().mapToDouble(Varied::unit).toArray(),
                        quantities.size(),
                        rest.apply(values.stream()),
                        rest.apply(Stream.of(errors)));
    }

    /** The same holds of these errors. */
    Report report(double[][] errors) {
        Slopes slopes = slopes(errors);
        Report report = Report.EMPTY.with(
                "quantities",
                IntStream.range(0, quantities.isEmpty() ? 0 : times.size())
                        .mapToObj(output -> entry(output, errors, slopes))
                        .toList());
        int last = times.size() - 1;
        for (int k = 0; k < quantities.size() && last >= 0; k++) {
            report = report.saying(
                    "quantity",
                    (words.steady() ? "" : "t = " + Numbers.show(times.get(last)) + ": ")
                            + quantities.get(k).name() + " = "
                            + Digits.withError(values.get(last)[k], errors.length > 0 ? errors[last][k] : 0));
            report = slopes.saying(report, last, Map.of(quantities.get(k).name(), k));
        }
        return report;
    }

    private Map<String, Object> entry(int output, double[][] errors, Slopes slopes) {
        Report entry = (words.steady() ? Report.EMPTY : Report.EMPTY.with("t", times.get(output)))
                .with("values", byName(k -> values.get(output)[k]));
        return (errors.length > 0 ? entry.with("errors", byName(k -> errors[output][k])) : entry)
                .and(new Report(slopes.fields(output, byName(k -> k)), List.of()))
                .fields();
    }

    private <T> Map<String, T> byName(IntFunction<T> value) {
        Map<String, T> byName = new LinkedHashMap<>();
        for (int k = 0; k < quantities.size(); k++) {
            byName.put(quantities.get(k).name(), value.apply(k));
        }
        return byName;
    }
}
