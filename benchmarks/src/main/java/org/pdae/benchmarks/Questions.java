package org.pdae.benchmarks;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pdae.api.Numbers;
import org.pdae.api.result.Report;

/** What sensitivities, eigenvalues and fits cost. */
final class Questions {
    private static final int POINTS = 9999;
    private static final List<String> PARAMETERS = List.of("A", "B", "Du", "Dv");
    private static final double[] VALUES = {1, 3, 0.02, 0.02};
    private static final String VARIED = "--sensitivity=" + String.join(",", PARAMETERS);

    /** The largest error of p du/dp at which the solvers are compared. */
    private static final double ERROR = 1e-5;

    private Questions() {}

    static void measure(Table table) {
        sensitivities(table);
        try (Warm pdae = new Warm()) {
            for (int cells : List.of(1000, 10_000)) {
                double[] seconds = Costs.least(
                        5,
                        IntStream.of(cells - 1, 10 * cells - 1)
                                .<DoubleSupplier>mapToObj(points ->
                                        () -> pdae.quickest("stability", "turing", "--threads=1 space.points=" + points)
                                                .number("wall"))
                                .toArray(DoubleSupplier[]::new));
                table.ratio(
                        "`stability` of `turing`, ten times the points",
                        Integer.toString(cells - 1),
                        seconds[0],
                        Integer.toString(10 * cells - 1),
                        seconds[1]);
            }
        }
        try (Warm pdae = new Warm()) {
            double[] seconds = Costs.least(
                    5,
                    Peers::yardstick,
                    () -> pdae.quickest("fit", "cooling-slab", "--threads=1").number("wall"));
            table.ratio("`fit` of `cooling-slab`", "Y", seconds[0], "pdae", seconds[1]);
        }
    }

    private static void sensitivities(Table table) {
        try (Warm pdae = new Warm()) {
            Function<String, Report> run =
                    changes -> pdae.run("brusselator-varied", "estimate=false --threads=1 " + changes);
            double[] seconds = Costs.least(
                    7,
                    () -> run.apply(VARIED).number("seconds"),
                    () -> run.apply("").number("seconds"));
            table.ratio("`brusselator`, 9,999 points", "plain", seconds[1], "with four sensitivities", seconds[0]);
            double[] reference = Peers.idas(POINTS, "1e-11");
            Function<double[], Sample> judged = own -> new Sample(
                    own[0],
                    IntStream.range(1, own.length)
                            .mapToDouble(k -> Math.abs(own[k] - reference[k]))
                            .max()
                            .orElseThrow());
            Contender ours = new Contender("pdae", "1e-5 1e-6 1e-7", tolerance -> {
                Report report = run.apply("integrator.tolerance=" + tolerance + " " + VARIED);
                return judged.apply(DoubleStream.concat(
                                DoubleStream.of(report.number("seconds")),
                                IntStream.range(0, VALUES.length)
                                        .mapToDouble(k -> VALUES[k]
                                                * report.number("probes.0.sensitivities." + PARAMETERS.get(k) + ".u")))
                        .toArray());
            });
            Contender idas =
                    new Contender("IDAS", "1e-6 1e-7 1e-8", tolerance -> judged.apply(Peers.idas(POINTS, tolerance)));
            Contender.alternate(2, List.of(ours, idas));
            table.ratio(
                    "The same to an error of " + Numbers.show(ERROR),
                    "pdae",
                    ours.secondsAt(ERROR),
                    "IDAS",
                    idas.secondsAt(ERROR));
        }
    }
}
