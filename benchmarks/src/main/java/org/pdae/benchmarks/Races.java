package org.pdae.benchmarks;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.pdae.api.result.Report;
import org.pdae.benchmarks.Peers.Model;

/** pdae against its peers, at equal error. */
final class Races {
    static final double ERROR = 1e-8;
    private static final int POINTS = 9999;
    private static final int MANY_POINTS = 49_999;
    static final String ONE = "--threads=1 ";
    private static final String HIGH_ORDER = "integrator.method=radau-iia-5 integrator.restore-order=true ";
    private final Table table;

    Races(Table table) {
        this.table = table;
    }

    static Contender ours(String name, Warm pdae, String workload, String changes, String ladder) {
        return new Contender(name, ladder, rung -> Sample.of(pdae.run(workload, changes + rung)));
    }

    private static Contender whole(String changes, String ladder) {
        return new Contender("whole process", ladder, rung -> {
            Program run =
                    Program.run(Warm.LAUNCHER + " run " + Warm.words("driven", "estimate=false " + changes + rung));
            return new Sample(run.seconds(), run.json().number("error.l2"));
        });
    }

    private static Contender radau(Model model, int points, String ladder) {
        return new Contender("RADAU5", ladder, tolerance -> Peers.radau(model, points, tolerance));
    }

    private void compare(String workload, double error, Contender ours, Contender peer) {
        table.ratio(workload, ours.name, ours.secondsAt(error), peer.name, peer.secondsAt(error));
    }

    void driven() {
        try (Warm a = new Warm();
                Warm b = new Warm();
                Warm c = new Warm()) {
            String steps = "0.2 0.1 0.04 0.03125 0.02";
            Contender modal = ours("modal", a, "driven", ONE + "solver=modal integrator.step=", steps);
            Contender banded = ours("banded", b, "driven", ONE + "solver=banded integrator.step=", steps);
            Contender best = ours("order 9, all cores", c, "driven", HIGH_ORDER + "integrator.step=", "1 0.5 0.4 0.25");
            Contender radau = radau(Model.DRIVEN, POINTS, "1e-5 1e-7 1e-8 1e-9 1e-10");
            Contender ida = new Contender(
                    "IDA", "1e-6 1e-8 1e-9 1e-10", tolerance -> Peers.ida(Model.DRIVEN, POINTS, tolerance));
            List<Contender> all = List.of(modal, radau, banded, ida, best);
            Contender.alternate(2, all);
            Stream.of(modal, banded, best).forEach(each -> compare("`driven`, 9,999 points", ERROR, each, radau));
            compare("`driven`, 9,999 points", ERROR, modal, ida);
            Plots.workPrecision("driven", "driven, 9,999 points", all);
        }
    }

    void wholeProcess() {
        Contender whole = whole("space.points=" + MANY_POINTS + " integrator.step=", "0.03125 0.025");
        Contender radau = radau(Model.DRIVEN, MANY_POINTS, "1e-9 2e-10");
        Contender.alternate(2, List.of(whole, radau, whole));
        compare("`driven`, 49,999 points", ERROR, whole, radau);
    }

    void waves() {
        wave("`wave`: sin(x − 3t), which pdae separates", "0", Model.WAVE);
        wave("`wave`: sin(x − 3t + 0.2 x sin t), which does not separate", "0.2", Model.WARPED);
    }

    private void wave(String workload, String warp, Model model) {
        try (Warm pdae = new Warm()) {
            Contender ours = ours(
                    "pdae",
                    pdae,
                    "wave",
                    ONE + "parameters.w=" + warp + " integrator.step=",
                    "0.04 0.03125 0.025 0.02");
            Contender radau = radau(model, POINTS, "1e-8 1e-9 3e-10");
            Contender.alternate(2, List.of(ours, radau));
            compare(workload, ERROR, ours, radau);
        }
    }

    void brusselator() {
        brusselator(POINTS, "9,999");
        brusselator(MANY_POINTS, "49,999");
    }

    /** Turns a sample that holds u at the middle node into one that holds its error. */
    static UnaryOperator<Sample> brusselatorJudge(String grid) {
        try (Warm aside = new Warm()) {
            double reference = aside.run(
                            "brusselator", grid + "integrator.method=radau-iia-5 integrator.tolerance=1e-12")
                    .number("probes.0.values.u");
            return sample -> new Sample(sample.seconds(), Math.abs(sample.error() - reference));
        }
    }

    static Contender onBrusselator(String name, Warm pdae, String grid, UnaryOperator<Sample> judged) {
        return new Contender(name, "1e-4 1e-5 1e-6 1e-7 1e-8", tolerance -> {
            Report run = pdae.run("brusselator", grid + "integrator.tolerance=" + tolerance);
            return judged.apply(new Sample(run.number("seconds"), run.number("probes.0.values.u")));
        });
    }

    private void brusselator(int points, String shown) {
        try (Warm pdae = new Warm()) {
            String grid = ONE + "space.points=" + points + " ";
            UnaryOperator<Sample> judged = brusselatorJudge(grid);
            Contender ours = onBrusselator("pdae", pdae, grid, judged);
            Contender radau = new Contender(
                    "RADAU5",
                    "1e-5 1e-6 1e-7 1e-8",
                    tolerance -> judged.apply(Peers.radau(Model.BRUSSELATOR, points, tolerance)));
            Contender ida = new Contender(
                    "IDA",
                    "1e-7 1e-9 1e-10",
                    tolerance -> judged.apply(Peers.ida(Model.BRUSSELATOR, points, tolerance)));
            List<Contender> all = points == POINTS ? List.of(ours, radau, ida) : List.of(ours, radau);
            Contender.alternate(2, all);
            all.stream().skip(1).forEach(peer -> compare("`brusselator`, " + shown + " points", ERROR, ours, peer));
            if (points == POINTS) {
                Plots.workPrecision("brusselator", "Brusselator, 9,999 points", all);
            }
        }
    }

    /** No peer takes shocks, so the yardstick is RADAU5's time for the Brusselator. */
    void shock() {
        try (Warm pdae = new Warm()) {
            double ours = Double.POSITIVE_INFINITY;
            double yardstick = Double.POSITIVE_INFINITY;
            for (int round = 0; round < 5; round++) {
                ours = Math.min(ours, pdae.run("shock-tube", ONE).number("seconds"));
                yardstick = Math.min(yardstick, Peers.yardstick());
            }
            table.ratio("`shock-tube`, 399 points", "RADAU5 on `brusselator`", yardstick, "pdae", ours);
        }
    }

    void coil() {
        try (Warm pdae = new Warm();
                Warm other = new Warm()) {
            Contender ours =
                    ours("pdae", pdae, "forced-coil", ONE + "integrator.tolerance=", "1e-5 1e-6 1e-7 1e-8 1e-9");
            Contender high = ours(
                    "order 9",
                    other,
                    "forced-coil",
                    ONE + "integrator.method=radau-iia-5 integrator.tolerance=",
                    "1e-5 1e-6 1e-7 1e-8 1e-9");
            Contender radau = radau(Model.COIL, POINTS, "1e-6 1e-8 1e-9 1e-10");
            List<Contender> all = List.of(ours, radau, high);
            Contender.alternate(3, all);
            Stream.of(ours, high).forEach(each -> compare("`forced-coil`, adaptive, error 1e-7", 1e-7, each, radau));
            Plots.workPrecision("coil", "The coil (index 2), 9,999 points", all);
        }
    }

    void box() {
        try (Warm pdae = new Warm()) {
            Contender ours = ours("pdae", pdae, "box", ONE + "integrator.step=", "1 0.5 0.25 0.125");
            Contender klu = new Contender("IDA with KLU", "1e-5 1e-6", tolerance -> Peers.idaOnBox(255, tolerance));
            Contender.alternate(1, List.of(ours, klu, ours));
            compare("`box`, 255² points, error 1e-6", 1e-6, ours, klu);
        }
    }

    /** Where a compiled peer is done before a JVM has started. */
    void small() {
        try (Warm pdae = new Warm()) {
            String changes = ONE + "space.points=99 integrator.step=";
            Contender warm = ours("warm", pdae, "driven", changes, "0.04 0.03125 0.025");
            Contender cold = whole(changes, "0.025");
            Contender radau = radau(Model.DRIVEN, 99, "1e-8 1e-9 3e-10");
            Contender.alternate(3, List.of(warm, radau, cold));
            compare("`driven`, 99 points", ERROR, warm, radau);
            compare("`driven`, 99 points", ERROR, cold, radau);
        }
    }
}
