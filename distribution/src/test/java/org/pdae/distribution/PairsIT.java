package org.pdae.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each pair of features is right within its reported error, or is refused by name. With -Dpairs=all it takes every pair. */
class PairsIT {
    private static final int SLICE = 40;

    /** The manual's promise for the ± of a probe. */
    private static final double ERROR_BARS = 3;

    /** Of a solution of about 2: what the grids and schemes here reach at the least. */
    private static final double MOST_ERROR = 0.2;

    /** Where errors cancel, the ± is right only to this share of the run's estimate, as the manual says. */
    private static final double CANCELLING = 0.01;

    /** Features, others that they do not go with, and the words of the refusal. */
    private static final String REFUSALS = """
            MOVING_END | BOX FLOW KRYLOV | an end can move in one dimension only
            MOVING_END | REGION PARTICLE | an end cannot move in a model with regions
            MOVING_END | MIXED_IN_TIME | u_xxt cannot stand in a domain whose end moves
            GRADED | BOX FLOW KRYLOV | a map grades one-dimensional grids only
            KRYLOV | FLOW REGION PARTICLE | the krylov solver cannot take this problem
            FLOW | REGION PARTICLE | cannot be had together with regions that have unknowns
            MANUFACTURED | EVENT MOVING_END INTEGRAL | a manufactured solution cannot be had together with
            """;

    @TempDir
    Path out;

    static Stream<Arguments> pairs() {
        List<Arguments> pairs = new ArrayList<>();
        String wanted = System.getProperty("pairs", "");
        for (Feature first : Feature.values()) {
            Stream.of(Feature.values())
                    .filter(second -> second.compareTo(first) > 0 && first.goesWith(second))
                    .filter(second -> (first + " " + second).matches(".*(" + wanted.replace("all", "") + ").*"))
                    .forEach(second -> pairs.add(Arguments.of(first, second)));
        }
        Collections.shuffle(pairs, new Random(1));
        return pairs.stream().limit(wanted.isEmpty() ? SLICE : pairs.size());
    }

    @ParameterizedTest(name = "{0} with {1}")
    @MethodSource("pairs")
    void isRightOrRefused(Feature first, Feature second) throws Exception {
        Sample sample = new Sample();
        first.addTo(sample);
        second.addTo(sample);
        List<String> words = new ArrayList<>(List.of(
                Product.written(sample.yaml()), "--json", "--out", out.toString(), "--set", "output.formats=[]"));
        sample.changes().forEach(change -> words.addAll(List.of("--set", change)));
        Outcome outcome = answer(second, sample, words);
        Optional<String> refusal = REFUSALS.lines()
                .map(row -> row.split(" \\| "))
                .filter(row -> Stream.of(List.of(first, second), List.of(second, first))
                        .anyMatch(pair -> names(row[0], pair.get(0)) && names(row[1], pair.get(1))))
                .map(row -> row[2])
                .findFirst();
        if (refusal.isPresent()) {
            outcome.refused(refusal.get());
        } else {
            check(second, sample, outcome);
        }
    }

    private static boolean names(String list, Feature feature) {
        return List.of(list.split(" ")).contains(feature.name());
    }

    private static Outcome execute(String verb, List<String> words, String... more) {
        return Product.execute(Stream.of(Stream.of(verb), words.stream(), Stream.of(more))
                .flatMap(part -> part)
                .toList());
    }

    /** The commands are the last features. */
    private Outcome answer(Feature command, Sample sample, List<String> words) throws Exception {
        return switch (command) {
            case STEADY -> execute("steady", words);
            case STABILITY -> execute("stability", words, "--count", "2");
            case SWEEP -> execute("sweep", words, "--vary", "parameters.A=1.1,1");
            case CONVERGE -> execute("converge", words, "--refine", "space", "--points", "9,19,39", "--steps", "0.05");
            case FIT ->
                execute(
                        "fit",
                        words,
                        "--set",
                        "parameters.A=1.2",
                        "--set",
                        "fit={parameters: [A], data: [{quantity: \"" + sample.atThePlace() + "\", values: "
                                + Stream.of(0.3, 0.5, 0.7)
                                        .map(t -> List.of(t, sample.exact(0.6 * sample.length, t)))
                                        .toList()
                                + "}]}");
            case RESUME -> resumed(words);
            case FROM_SUMMARY -> {
                Outcome earlier = execute("run", words, "--set", "output.formats=[csv]");
                yield earlier.status() != 0
                        ? earlier
                        : Product.run(out.resolve("summary.json").toString());
            }
            default -> execute("run", words);
        };
    }

    private Outcome resumed(List<String> words) throws Exception {
        List<String> saving = Stream.concat(
                        words.stream(), Stream.of("--set", "output.formats=[csv]", "--set", "output.checkpoint=0.001"))
                .toList();
        Outcome first = new Unfinished(out, 0).cancel(() -> execute("run", saving));
        return first.status() == 130 ? execute("run", saving, "--resume") : first;
    }

    private static void check(Feature command, Sample sample, Outcome outcome) {
        switch (command) {
            case FIT -> assertThat(outcome.number("parameters.A.value")).isCloseTo(1, within(0.02));
            case CONVERGE -> {
                double[] errors = outcome.numbers("rows.0.errors");
                assertThat(errors[errors.length - 1]).isLessThan(Math.min(MOST_ERROR, 0.7 * errors[errors.length - 2]));
            }
            case SWEEP -> checkProbes(sample, outcome, "runs.1.");
            default -> checkProbes(sample, outcome, "");
        }
        if (command == Feature.STABILITY) {
            assertThat(outcome.text("stable")).isEqualTo("true");
        }
    }

    private static void checkProbes(Sample sample, Outcome outcome, String run) {
        int probes = ((List<?>) outcome.field(run + "probes").orElseThrow()).size();
        assertThat(probes).isPositive();
        for (int k = 0; k < probes; k++) {
            String probe = run + "probes." + k + ".";
            double exact = sample.exact(0.3 * sample.length, sample.steady ? 1 : outcome.number(probe + "t"));
            double least = CANCELLING * outcome.number(run + "accuracy.estimate") * exact;
            for (String unknown : sample.unknowns) {
                assertWithinItsError(outcome, probe + "values." + unknown, probe + "errors." + unknown, exact, least);
                if (sample.settings.containsKey("sensitivity")) {
                    assertWithinItsError(
                            outcome,
                            probe + "sensitivities.A." + unknown,
                            probe + "sensitivityErrors.A." + unknown,
                            exact,
                            least);
                }
            }
        }
    }

    private static void assertWithinItsError(Outcome outcome, String value, String error, double exact, double least) {
        assertThat(outcome.number(error)).as(error).isLessThan(MOST_ERROR);
        assertThat(outcome.number(value))
                .as(value)
                .isCloseTo(exact, within(ERROR_BARS * outcome.number(error) + least));
    }
}
