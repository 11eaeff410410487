package org.pdae.orchestrator.running;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pdae.api.Numbers;
import org.pdae.api.internal.accuracy.Digits;
import org.pdae.api.internal.accuracy.ScalarErrors;
import org.pdae.api.internal.cells.Interpolation;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Wording;
import org.pdae.api.result.Report;
import org.pdae.orchestrator.plan.Quantity;
import org.pdae.orchestrator.trajectory.QuantityMeter;
import org.pdae.orchestrator.trajectory.Snapshot;

/** The quantities of a run at its output times. */
final class QuantityLog {
    private final List<Quantity> quantities;
    private final Wording words;
    private final Model model;
    private final Consumer<String> warn;
    private final List<Double> times = new ArrayList<>();
    private final List<double[]> values = new ArrayList<>();
    private final BitSet warned = new BitSet();
    private @Nullable QuantityMeter meter;

    QuantityLog(List<Quantity> quantities, Model model, Consumer<String> warn) {
        this.model = model;
        words = model.wording();
        this.quantities = quantities;
        this.warn = warn;
    }

    void record(Snapshot snapshot) {
        if (quantities.isEmpty()) {
            return;
        }
        meter = meter == null ? new QuantityMeter(Quantity.values(quantities), snapshot.system()) : meter;
        meter.take(snapshot.time(), snapshot.get());
        record(snapshot.time(), meter.values(Interpolation::linear));
    }

    void record(double t, double[] now) {
        if (quantities.isEmpty()) {
            return;
        }
        times.add(words.time(t));
        values.add(now);
        for (int k = 0; k < now.length; k++) {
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

    /** The errors are by time and quantity, or there are none. */
    Report report(double[][] errors) {
        Report report = Report.EMPTY.with(
                "quantities",
                IntStream.range(0, times.size())
                        .mapToObj(output -> entry(output, errors))
                        .toList());
        int last = times.size() - 1;
        for (int k = 0; k < quantities.size() && last >= 0; k++) {
            report = report.saying(
                    "quantity",
                    (words.steady() ? "" : "t = " + Numbers.show(times.get(last)) + ": ")
                            + quantities.get(k).name() + " = "
                            + Digits.withError(values.get(last)[k], errors.length > 0 ? errors[last][k] : 0));
        }
        return report;
    }

    private Map<String, Object> entry(int output, double[][] errors) {
        Report entry = (words.steady() ? Report.EMPTY : Report.EMPTY.with("t", times.get(output)))
                .with("values", byName(values.get(output)));
        return (errors.length > 0 ? entry.with("errors", byName(errors[output])) : entry).fields();
    }

    private Map<String, Object> byName(double[] numbers) {
        Map<String, Object> byName = new LinkedHashMap<>();
        for (int k = 0; k < quantities.size(); k++) {
            byName.put(quantities.get(k).name(), numbers[k]);
        }
        return byName;
    }
}
