package org.pdae.benchmarks;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.Numbers;
import org.pdae.api.result.Report;

/** Incompressible flow: how its cost grows, and the cavity beside the yardstick and IDA. */
final class Flows {
    private static final String ALONE = Races.ONE + "estimate=false ";
    private static final List<Double> TIMES = List.of(1.0, 3.0, 10.0, 30.0);

    /** The probes of the run file are those of the peer. */
    private static final String COMPARED = ALONE + "output.times=[1,3,10,30] ";

    /** The errors in time at which the two are compared. The grid's own is 2e-3. */
    private static final List<Double> ERRORS = List.of(1e-4, 1e-6);

    private Flows() {}

    static void measure(Table table) {
        try (Warm pdae = new Warm()) {
            double[] vortex = Costs.least(
                    5,
                    () -> pdae.run("vortex", ALONE + "integrator.step=0.05 space.points=128")
                            .number("seconds"),
                    () -> pdae.run("vortex", ALONE + "integrator.step=0.05 space.points=256")
                            .number("seconds"));
            table.ratio("`vortex`, 20 steps", "128²", vortex[0], "256²", vortex[1]);
            double[] cavity = Costs.least(5, () -> pdae.run("cavity", ALONE).number("seconds"), Peers::yardstick);
            table.row(
                    "`cavity`, 63² points, the defaults",
                    "pdae " + Table.seconds(cavity[0]) + ", Y " + Table.seconds(cavity[1]),
                    Numbers.show(cavity[0] / cavity[1], 3) + " Y");
            race(table, pdae);
            double[] threads = Costs.least(
                    3,
                    () -> pdae.run("vortex-3d", "estimate=false space.points=32 --threads=2")
                            .number("seconds"),
                    () -> pdae.run("vortex-3d", ALONE + "space.points=32").number("seconds"));
            table.ratio("`vortex-3d`, 32³ points", "two threads", threads[0], "one", threads[1]);
        }
        new Costs(table).memory("`vortex-3d`, 64³ points", "vortex-3d", "space.points=64");
    }

    /** Each takes the loosest tolerance, by half decades, that keeps it within an error of its own run at a far tighter one. */
    private static void race(Table table, Warm pdae) {
        Function<String, Peers.CavityFlow> ida = tolerance -> Peers.idaOnCavity(64, tolerance, TIMES);
        Function<String, Peers.CavityFlow> own =
                tolerance -> flow(pdae.run("cavity", COMPARED + "integrator.tolerance=" + tolerance));
        Peers.CavityFlow ofIda = ida.apply("1e-10");
        Peers.CavityFlow ofOwn = own.apply("1e-8");
        table.row("`cavity`, the two solvers at tight tolerances", "apart by", Numbers.show(distance(ofIda, ofOwn), 2));
        for (double error : ERRORS) {
            String first = loosest(own, ofOwn, error);
            String second = loosest(ida, ofIda, error);
            double[] seconds = Costs.least(
                    5, () -> own.apply(first).seconds(), () -> ida.apply(second).seconds());
            table.ratio(
                    "`cavity`, within " + Numbers.show(error) + " in time",
                    "pdae at " + first,
                    seconds[0],
                    "IDA with KLU at " + second,
                    seconds[1]);
        }
    }

    private static String loosest(Function<String, Peers.CavityFlow> solver, Peers.CavityFlow truth, double error) {
        return IntStream.rangeClosed(2, 8)
                .boxed()
                .flatMap(digits -> Stream.of("3e-" + digits, "1e-" + digits))
                .filter(tolerance -> distance(solver.apply(tolerance), truth) <= error)
                .findFirst()
                .orElseThrow();
    }

    private static Peers.CavityFlow flow(Report run) {
        return new Peers.CavityFlow(
                run.number("seconds"),
                IntStream.range(0, TIMES.size())
                        .mapToObj(time -> IntStream.range(0, 3)
                                .mapToObj(probe -> run.number(
                                        "probes." + (3 * time + probe) + ".values." + (probe < 2 ? "u" : "v")))
                                .toList())
                        .toList());
    }

    private static double distance(Peers.CavityFlow a, Peers.CavityFlow b) {
        return IntStream.range(0, 3 * TIMES.size())
                .mapToDouble(k -> Math.abs(
                        a.values().get(k / 3).get(k % 3) - b.values().get(k / 3).get(k % 3)))
                .max()
                .orElseThrow();
    }
}
