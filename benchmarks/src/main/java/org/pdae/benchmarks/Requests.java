package org.pdae.benchmarks;

import java.util.List;
import org.pdae.api.Numbers;
import org.pdae.api.result.Report;

/** The time to a requested accuracy, with all passes, against the true error. */
final class Requests {
    private static final String LADDER = "1e-3 1e-4 1e-5 3e-6 1e-6 1e-7 1e-8 1e-9";

    /** So that the error at the nodes of the results is the largest anywhere. It costs no pass any time. */
    private static final String NODES = "space.points=4999 ";

    private static final double ERROR = 1e-6;

    private Requests() {}

    static void measure(Table table) {
        front(table, "burgers", 11, "999:1e-4 2499:1e-5 9999:1e-6 24999:1e-7 99999:1e-8");
        front(table, "fisher", 27, "499:1e-6 1999:1e-7 7999:1e-9 19999:1e-10");
        plate(table);
    }

    /**
     * Each rung of RADAU5 is its points and its tolerance.
     *
     * @param ebacoli how many times eBACOLI's time at that error goes into the yardstick, as measured once
     */
    private static void front(Table table, String workload, double ebacoli, String rungs) {
        try (Warm pdae = new Warm()) {
            Contender ours = new Contender(
                    "pdae", LADDER, accuracy -> sample(pdae.run(workload, Races.ONE + NODES + "accuracy=" + accuracy)));
            Contender radau = new Contender(
                    "RADAU5, three-point differences",
                    rungs,
                    rung -> Peers.radauOnFront(workload, rung.split(":", -1)[0], rung.split(":", -1)[1]));
            Contender.alternate(1, List.of(radau));
            double yardstick = Double.POSITIVE_INFINITY;
            for (int round = 0; round < 3; round++) {
                Contender.alternate(1, List.of(ours));
                yardstick = Math.min(yardstick, Peers.yardstick());
            }
            Sample asked = ours.at("1e-6");
            table.row(
                    "`" + workload + "`, accuracy 1e-6, true error " + Numbers.show(asked.error(), 2),
                    against(asked, yardstick),
                    "Y/" + Numbers.show(yardstick / asked.seconds(), 2));
            String title = "`" + workload + "`, true error 1e-6";
            table.ratio(title, ours.name, ours.secondsAt(ERROR), "eBACOLI", yardstick / ebacoli);
            table.ratio(title, ours.name, ours.secondsAt(ERROR), radau.name, radau.secondsAt(ERROR));
            table.ratio(
                    "`" + workload + "`",
                    "accuracy 1e-5",
                    ours.at("1e-5").seconds(),
                    "1e-9",
                    ours.at("1e-9").seconds());
            Plots.workPrecision(workload, workload + ", against the solution of the PDE", List.of(ours, radau));
        }
    }

    private static void plate(Table table) {
        try (Warm pdae = new Warm()) {
            Sample asked = sample(pdae.run("warm-plate", Races.ONE + "accuracy=1e-7"));
            double yardstick = Math.min(Peers.yardstick(), Peers.yardstick());
            table.row(
                    "`warm-plate`, accuracy 1e-7, true error " + Numbers.show(asked.error(), 2),
                    against(asked, yardstick) + ", peak memory " + Numbers.show(pdae.peakBytes() / 1e9, 2) + " GB",
                    Numbers.show(asked.seconds() / yardstick, 2) + " Y");
        }
    }

    private static Sample sample(Report run) {
        return new Sample(run.number("seconds"), run.number("error.max"));
    }

    private static String against(Sample ours, double yardstick) {
        return "pdae " + Table.seconds(ours.seconds()) + ", Y " + Table.seconds(yardstick);
    }
}
