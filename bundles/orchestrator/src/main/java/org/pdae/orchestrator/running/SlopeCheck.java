package org.pdae.orchestrator.running;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.Numbers;
import org.pdae.api.internal.accuracy.Slopes;
import org.pdae.orchestrator.plan.Plan;
import org.pdae.orchestrator.plan.Quantity;

/** Looks for sensitivities that are poor. The grid and the steps are chosen for the solution, and a derivative may need more. */
final class SlopeCheck {
    /** A larger error is a warning, as that of a solution is. */
    private static final double POOR = 0.01;

    /** One that is next to nothing has no digits of its own, so each counts as this share of the largest of its name at least. */
    private static final double SMALL = 0.01;

    private SlopeCheck() {}

    static Optional<String> warning(Plan plan, Slopes slopes) {
        List<String> unknowns = plan.parts().unknowns();
        List<String> names = Stream.concat(
                        plan.output().quantities().stream().map(Quantity::name),
                        plan.output().probes().stream().flatMap(probe -> unknowns.stream()))
                .toList();
        double[][] sizes = byUnit(slopes, slopes.values(), names.size());
        double[][] errors = byUnit(slopes, slopes.errors(), names.size());
        double worst = POOR;
        Optional<String> warning = Optional.empty();
        for (int reading = 0; reading < names.size(); reading++) {
            String name = names.get(reading);
            double least = SMALL
                    * IntStream.range(0, names.size())
                            .filter(other -> names.get(other).equals(name))
                            .mapToDouble(other -> Stream.of(sizes)
                                    .mapToDouble(own -> own[other])
                                    .max()
                                    .orElse(0))
                            .max()
                            .orElse(0);
            for (int k = 0; k < sizes.length; k++) {
                double share = errors[k][reading] / Math.max(least, sizes[k][reading]);
                if (share > worst && Double.isFinite(share)) {
                    worst = share;
                    warning = Optional.of("the accuracy of the sensitivities is poor: " + slopes.words(name, k)
                            + (plan.isSteady() ? "" : " at some time") + " is off by about "
                            + Numbers.show(100 * share, 2) + " % of its largest size, unless that is 0. "
                            + (plan.request().isPresent()
                                    ? "Ask for a smaller accuracy"
                                    : "Raise space.points" + (plan.isSteady() ? "" : ", or tighten the steps")));
                }
            }
        }
        return warning;
    }

    /** By parameter and reading: the largest magnitude at any time, times the parameter's unit. */
    private static double[][] byUnit(Slopes slopes, double[][] numbers, int readings) {
        return IntStream.range(0, slopes.parameters().size())
                .mapToObj(k -> IntStream.range(0, readings)
                        .mapToDouble(reading -> slopes.units()[k]
                                * Stream.of(numbers)
                                        .mapToDouble(own -> Math.abs(own[slopes.place(k, reading)]))
                                        .filter(Double::isFinite)
                                        .max()
                                        .orElse(0))
                        .toArray())
                .toArray(double[][]::new);
    }
}
