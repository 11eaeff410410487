package org.pdae.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.pdae.api.Numbers;
import org.pdae.api.result.Report;

/** Whether a requested accuracy is delivered, on all problems that have a closed form. */
final class Promise {
    private static final List<String> ACCURACIES = List.of("1e-3", "1e-4", "1e-5", "1e-6", "1e-7", "1e-8", "1e-9");
    private static final int RANDOM_PROBLEMS = 48;
    private static final int FIRST_SEED = 5000;

    /** pdae is to choose all that a file names. */
    private static final String OPEN =
            "integrator=null space.scheme=null space.delta=null solver=null patience=20 accuracy=";

    /** The nodes at which the error is measured, by the number of directions. */
    private static final int[] POINTS = {299, 19, 6};

    private Promise() {}

    /** @param excess the true error in requests */
    private record Trial(
            String name, String accuracy, boolean met, double excess, double overEstimate, double seconds) {}

    static void measure(Table table) {
        try (Warm pdae = new Warm()) {
            List<String> lines =
                    new ArrayList<>(List.of("name,accuracy,met,error over request,error over estimate,seconds"));
            judge(
                    table,
                    "Examples and cases",
                    trials(
                            pdae,
                            Calibration.filesIn(
                                    "config/runs", "distribution/src/test/resources/cases", "benchmarks/runs/orders")),
                    lines);
            judge(table, "Random problems", trials(pdae, Calibration.randomFiles(FIRST_SEED, RANDOM_PROBLEMS)), lines);
            Files.write(Benchmarks.OUT.resolve("promise.csv"), lines);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Trial> trials(Warm pdae, List<Path> files) throws IOException {
        List<Trial> trials = new ArrayList<>();
        for (Path file : files.stream().filter(Truth::hasClosedForm).toList()) {
            for (String accuracy : ACCURACIES) {
                trials.add(trial(pdae, file, accuracy));
                System.err.println(trials.get(trials.size() - 1));
            }
        }
        return trials;
    }

    private static Trial trial(Warm pdae, Path file, String accuracy) throws IOException {
        try {
            Truth truth = new Truth(
                    pdae,
                    file,
                    OPEN + accuracy + " space.map=null space.points="
                            + POINTS[Truth.read(file).get("domain").entries().size() - 1]);
            Report run = truth.run();
            double error = truth.error();
            return new Trial(
                    file.toString(),
                    accuracy,
                    run.find("reason").isEmpty(),
                    error / Double.parseDouble(accuracy),
                    run.find("accuracy.estimate").isPresent() ? error / run.number("accuracy.estimate") : Double.NaN,
                    run.number("seconds"));
        } catch (IllegalStateException failed) {
            System.err.println(failed.getMessage());
            return new Trial(file.toString(), accuracy, false, Double.NaN, Double.NaN, Double.NaN);
        }
    }

    private static void judge(Table table, String title, List<Trial> trials, List<String> lines) {
        trials.forEach(own -> lines.add(String.join(
                ",",
                own.name,
                own.accuracy,
                Boolean.toString(own.met),
                Numbers.show(own.excess, 3),
                Numbers.show(own.overEstimate, 3),
                Numbers.show(own.seconds, 3))));
        double[] met = trials.stream()
                .filter(Trial::met)
                .mapToDouble(Trial::excess)
                .sorted()
                .toArray();
        table.row(
                title + ", " + trials.size() + " runs",
                "error over request: median " + Numbers.show(met[met.length / 2], 2) + ", most "
                        + Numbers.show(met[met.length - 1], 2) + "; said to have failed "
                        + (trials.size() - met.length),
                DoubleStream.of(met).filter(excess -> excess > 2).count() + " above twice the request");
    }
}
