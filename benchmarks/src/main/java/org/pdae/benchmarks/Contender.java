package org.pdae.benchmarks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A solver on one workload, at a ladder of steps or tolerances. */
final class Contender {
    final String name;
    private final Function<String, Sample> solve;
    private final List<String> ladder;
    private final Map<String, Sample> samples = new LinkedHashMap<>();

    /** The ladder goes from loose to tight, with spaces between its rungs. */
    Contender(String name, String ladder, Function<String, Sample> solve) {
        this.name = name;
        this.ladder = List.of(ladder.split(" ", -1));
        this.solve = solve;
    }

    /** Lets the contenders take turns, so that a slow spell of the machine meets them all. */
    static void alternate(int rounds, List<Contender> contenders) {
        for (int round = 0; round < rounds; round++) {
            for (Contender each : contenders) {
                each.ladder.forEach(rung -> each.samples.merge(rung, each.solve.apply(rung), Sample::orQuicker));
            }
        }
        contenders.forEach(each -> System.err.println(each.name + ": " + each.samples));
    }

    Sample at(String rung) {
        return Objects.requireNonNull(samples.get(rung));
    }

    List<Sample> samples() {
        return List.copyOf(samples.values());
    }

    /** The least time in which it reaches an error: at a rung, or between two on logarithmic scales. */
    double secondsAt(double error) {
        List<Sample> all = samples();
        return IntStream.range(0, all.size())
                .filter(k -> all.get(k).error() <= error)
                .mapToDouble(k -> {
                    Sample tight = all.get(k);
                    Sample loose = all.get(Math.max(0, k - 1));
                    double share = loose.error() > error
                            ? Math.log(error / tight.error()) / Math.log(loose.error() / tight.error())
                            : 0;
                    return tight.seconds() * Math.pow(Math.min(1, loose.seconds() / tight.seconds()), share);
                })
                .min()
                .orElseThrow(
                        () -> new IllegalStateException(name + " does not reach an error of " + error + ": " + all));
    }
}
