package org.pdae.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pdae.api.Numbers;
import org.pdae.api.result.Report;

/** The errors that runs report, beside their true ones. Each run has a line in calibration.csv. */
final class Calibration {
    private static final int RANDOM_PROBLEMS = 600;

    /** The estimate's constants were chosen on the seeds below this. */
    private static final int FIRST_SEED = 1200;

    private static final double FACTOR = 3;

    /** Below this, errors are rounding, that of the solution they are measured against too. */
    private static final double ROUNDING = 1e-12;

    /** Of a run with a smaller error, a warning is a false alarm. */
    private static final double GOOD = 0.003;

    private static final Pattern FLAG = Pattern.compile("accuracy|resolve");

    private Calibration() {}

    /** A run without an estimate has NaN for it, and one without probes has 1 for their ratio. */
    private record Trial(String name, double estimate, double truth, double probeRatio, boolean warned) {
        double ratio() {
            return Math.max(ROUNDING, estimate) / Math.max(ROUNDING, truth);
        }
    }

    static void measure(Table table) {
        try (Warm pdae = new Warm()) {
            List<String> lines = new ArrayList<>(List.of("name,estimate,true,ratio,probe,warned"));
            judge(table, "Examples", trials(pdae, filesIn("config/runs")), lines);
            judge(
                    table,
                    "Cases of the tests and of `orders`",
                    trials(pdae, filesIn("distribution/src/test/resources/cases", "benchmarks/runs/orders")),
                    lines);

            judge(table, "Random problems", trials(pdae, randomFiles(FIRST_SEED, RANDOM_PROBLEMS)), lines);
            Files.write(Benchmarks.OUT.resolve("calibration.csv"), lines);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<Path> filesIn(String... folders) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String folder : folders) {
            try (Stream<Path> all = Files.walk(Path.of(folder))) {
                all.filter(file -> file.toString().endsWith(".yaml"))
                        .filter(Truth::isKnownFor)
                        .sorted()
                        .forEach(files::add);
            }
        }
        return files;
    }

    /** Some cases are meant to be refused or to fail, and so do a few random problems. */
    static List<Path> randomFiles(int firstSeed, int count) throws IOException {
        Path folder = Files.createDirectories(Benchmarks.OUT.resolve("random"));
        List<Path> random = new ArrayList<>();
        for (int seed = firstSeed; seed < firstSeed + count; seed++) {
            random.add(Files.writeString(folder.resolve(seed + ".yaml"), RandomProblems.of(seed)));
        }
        return random;
    }

    private static List<Trial> trials(Warm pdae, List<Path> files) throws IOException {
        List<Trial> trials = new ArrayList<>();
        for (Path file : files.stream()
                .filter(own -> !Truth.read(own).get("accuracy").isPresent())
                .toList()) {
            try {
                Truth truth = new Truth(pdae, file, "");
                Report run = truth.run();
                trials.add(new Trial(
                        file.toString(),
                        run.find("accuracy.estimate").isPresent() ? run.number("accuracy.estimate") : Double.NaN,
                        truth.error(),
                        truth.errorOverBar(ROUNDING),
                        FLAG.matcher(run.find("warnings").orElseThrow().toString())
                                .find()));
            } catch (IllegalStateException unfinished) {
                System.err.println("left out: " + unfinished.getMessage());
            }
        }
        return trials;
    }

    private static void judge(Table table, String title, List<Trial> trials, List<String> lines) {
        trials.forEach(trial -> lines.add(String.join(
                ",",
                trial.name,
                Numbers.show(trial.estimate, 3),
                Numbers.show(trial.truth, 3),
                Numbers.show(trial.ratio(), 3),
                Numbers.show(trial.probeRatio, 3),
                Boolean.toString(trial.warned))));
        long within = count(trials, trial -> trial.ratio() >= 1 / FACTOR && trial.ratio() <= FACTOR);
        double[] quiet = trials.stream()
                .filter(trial -> !trial.warned)
                .mapToDouble(Trial::ratio)
                .sorted()
                .toArray();
        table.row(
                title + ", " + trials.size() + " runs",
                "without a warning, estimate over error " + Numbers.show(quiet[0], 2) + " to "
                        + Numbers.show(quiet[quiet.length - 1], 2) + ", median "
                        + Numbers.show(quiet[quiet.length / 2], 3) + "; too small "
                        + count(trials, trial -> !trial.warned && trial.ratio() < 1 / FACTOR)
                        + "; a probe beyond 3 bars "
                        + count(trials, trial -> !trial.warned && trial.probeRatio > FACTOR) + "; warnings "
                        + count(trials, Trial::warned) + ", false "
                        + count(trials, trial -> trial.warned && trial.truth < GOOD) + "; unknown "
                        + count(trials, trial -> Double.isNaN(trial.estimate)),
                Numbers.show(100.0 * within / trials.size(), 3) + " % within a factor of 3");
    }

    private static long count(List<Trial> trials, Predicate<Trial> chosen) {
        return trials.stream().filter(chosen).count();
    }
}
