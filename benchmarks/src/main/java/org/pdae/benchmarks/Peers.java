package org.pdae.benchmarks;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** RADAU5 and SUNDIALS IDA on the models in benchmarks/peers, which are compiled on first use. */
final class Peers {
    /** In the order of model.h. */
    enum Model {
        DRIVEN,
        BRUSSELATOR,
        WAVE,
        WARPED,
        COIL
    }

    /** The time of a solve, and for each output time u(0.5, 0.5), u(0.5, 0.75) and v(0.75, 0.5). */
    record CavityFlow(double seconds, List<List<Double>> values) {}

    private static final String IDA = "-lsundials_ida -lsundials_nvecserial -lm";
    private static final String IDA_WITH_KLU = "-I/usr/include/suitesparse -lsundials_sunlinsolklu " + IDA;
    private static final int YARDSTICK_POINTS = 9999;
    private static final Set<String> COMPILED = new HashSet<>();

    private Peers() {}

    private static String compiled(String source, String target, String flags) {
        String path = Benchmarks.OUT.resolve(target).toString();
        if (COMPILED.add(target)) {
            Program.run("gcc -O3 -march=native -o " + path + " benchmarks/peers/" + source + " " + flags);
        }
        return path;
    }

    static Sample radau(Model model, int points, String tolerance) {
        return sample(
                "Rscript benchmarks/peers/radau.R " + compiled("radau_model.c", "radau_model.so", "-shared -fPIC -lm")
                        + " " + model.ordinal() + " " + points + " " + tolerance);
    }

    /** On three-point differences of burgers or fisher, with the largest error against the PDE's solution. */
    static Sample radauOnFront(String workload, String points, String tolerance) {
        return sample("Rscript benchmarks/peers/fronts.R " + compiled("fronts.c", "fronts.so", "-shared -fPIC -lm")
                + " " + (workload.equals("fisher") ? 1 : 0) + " " + points + " " + tolerance);
    }

    /** The time of RADAU5 on the Brusselator, by which figures from other machines are scaled. */
    static double yardstick() {
        return radau(Model.BRUSSELATOR, YARDSTICK_POINTS, "1e-7").seconds();
    }

    static Sample ida(Model model, int points, String tolerance) {
        return sample(compiled("ida.c", "ida", IDA) + " " + model.ordinal() + " " + points + " " + tolerance);
    }

    /** The seconds of IDAS on the Brusselator, and then p du/dp at the middle node for its four parameters. */
    static double[] idas(int points, String tolerance) {
        return Stream.of(Program.run(compiled("idas.c", "idas", IDA.replace("_ida", "_idas")) + " " + points + " "
                                + tolerance)
                        .output()
                        .split("\\s+", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    static Sample idaOnBox(int points, String tolerance) {
        return sample(compiled("ida_box.c", "ida_box", IDA_WITH_KLU) + " " + points + " " + tolerance);
    }

    /** On the lid-driven cavity, with a multiple of 4 as the cells along each side, and rising output times. */
    static CavityFlow idaOnCavity(int cells, String tolerance, List<Double> times) {
        List<List<Double>> lines = Program.run(compiled("ida_cavity.c", "ida_cavity", IDA_WITH_KLU) + " " + cells + " "
                        + tolerance + times.stream().map(t -> " " + t).collect(Collectors.joining()))
                .output()
                .lines()
                .map(line -> Stream.of(line.split(" ", -1)).map(Double::valueOf).toList())
                .toList();
        return new CavityFlow(lines.get(0).get(0), lines.subList(1, lines.size()));
    }

    /** The floating-point operations per second of one core. */
    static double peak() {
        return Double.parseDouble(Program.run(compiled("peak.c", "peak", "-lm")).output());
    }

    /** A driver prints its seconds, its steps, and its error or the value to compare. */
    private static Sample sample(String command) {
        String[] words = Program.run(command).output().split("\\s+", -1);
        return new Sample(Double.parseDouble(words[0]), Double.parseDouble(words[2]));
    }
}
