package org.pdae.analyzers.reports;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.Numbers;
import org.pdae.api.internal.accuracy.Digits;
import org.pdae.api.internal.accuracy.ErrorEstimate;
import org.pdae.api.internal.accuracy.Slopes;
import org.pdae.api.internal.cells.Parts;
import org.pdae.api.internal.cells.Probes;
import org.pdae.api.internal.model.Wording;
import org.pdae.api.result.Analyzer;
import org.pdae.api.result.Frame;
import org.pdae.api.result.Report;
import org.pdae.api.result.Run;

/** The solution at the points of {@code output.probes}, at each output time. */
@Component(
        property = {
            "name=probes",
            "anyModel:Boolean=true",
            "description=The solution at chosen points",
            "always:Integer=90"
        })
public final class ProbeAnalyzer implements Analyzer {
    @Override
    public Analysis start(Run run) {
        List<double[]> probes = run.probes();
        Parts parts = Parts.of(run);
        List<String> unknowns = parts.unknowns();
        List<double[]> numbers = new ArrayList<>();
        return new Analysis() {
            @Override
            public void output(Frame frame) {
                for (double[] point : probes) {
                    double[] reading = new double[1 + unknowns.size()];
                    Arrays.setAll(
                            reading, k -> k == 0 ? frame.time() : Probes.at(frame, parts, unknowns.get(k - 1), point));
                    numbers.add(reading);
                }
            }

            @Override
            public Report report() {
                Readings readings = new Readings(
                        parts,
                        run.finding(Wording.class).filter(Wording::steady).isEmpty(),
                        probes,
                        List.copyOf(numbers),
                        run.finding(ErrorEstimate.class)
                                .map(ErrorEstimate::probes)
                                .orElse(new double[0][]),
                        run.finding(Slopes.class).orElse(Slopes.NONE));
                Report report = Report.EMPTY.with("probes", readings);
                for (int k = Math.max(0, readings.size() - probes.size()); k < readings.size(); k++) {
                    report = readings.slopes.saying(
                            report.saying("probe", readings.words(k)), k / probes.size(), readings.amongSlopes(k));
                }
                return report;
            }
        };
    }

    /** The JSON objects of the readings, each made when it is asked for: a sweep holds those of all its cases. */
    private static final class Readings extends AbstractList<Object> {
        private final Parts parts;
        private final boolean timed;
        private final Slopes slopes;
        private final List<double[]> probes;
        private final List<String> unknowns;

        /** The time, then the values. The probes take turns. */
        private final List<double[]> numbers;

        /** By output time, then by probe and unknown; empty if they are not known. */
        private final double[][] errors;

        Readings(
                Parts parts,
                boolean timed,
                List<double[]> probes,
                List<double[]> numbers,
                double[][] errors,
                Slopes slopes) {
            this.slopes = slopes;
            this.timed = timed;
            this.parts = parts;
            this.errors = errors;
            this.probes = probes;
            unknowns = parts.unknowns();
            this.numbers = numbers;
        }

        Map<String, Object> place(int reading) {
            Map<String, Object> place = new LinkedHashMap<>();
            if (timed) {
                place.put("t", numbers.get(reading)[0]);
            }
            double[] point = probes.get(reading % probes.size());
            for (int a = 0; a < point.length; a++) {
                if (!Double.isNaN(point[a])) {
                    place.put(parts.letters().get(a), point[a]);
                }
            }
            return place;
        }

        private double error(int reading, int unknown) {
            return errors.length == 0
                    ? 0
                    : errors[reading / probes.size()][reading % probes.size() * unknowns.size() + unknown];
        }

        /** Of those that exist at the probe. */
        private <T> Map<String, T> byUnknown(int reading, IntFunction<T> value) {
            Map<String, T> values = new LinkedHashMap<>();
            for (int j = 0; j < unknowns.size(); j++) {
                if (parts.point(unknowns.get(j), probes.get(reading % probes.size()))
                        .isPresent()) {
                    values.put(unknowns.get(j), value.apply(j));
                }
            }
            return values;
        }

        Map<String, Integer> amongSlopes(int reading) {
            return byUnknown(reading, j -> slopes.quantities() + reading % probes.size() * unknowns.size() + j);
        }

        String words(int reading) {
            return listed(place(reading)) + ": "
                    + listed(byUnknown(reading, j -> Digits.withError(numbers.get(reading)[1 + j], error(reading, j))));
        }

        @Override
        public Object get(int reading) {
            Map<String, Object> fields = place(reading);
            fields.put("values", byUnknown(reading, j -> numbers.get(reading)[1 + j]));
            if (errors.length > 0) {
                fields.put("errors", byUnknown(reading, j -> error(reading, j)));
            }
            fields.putAll(slopes.fields(reading / probes.size(), amongSlopes(reading)));
            return fields;
        }

        @Override
        public int size() {
            return numbers.size();
        }
    }

    private static String listed(Map<String, ?> numbers) {
        return numbers.entrySet().stream()
                .map(e -> e.getKey() + " = "
                        + (e.getValue() instanceof Double number ? Numbers.show(number) : e.getValue()))
                .collect(Collectors.joining(", "));
    }
}
