package org.pdae.orchestrator.fitting;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.pdae.api.Numbers;

/** Finds the best parameters: by a descent from the start, and if that ends badly, from the best of some points far and wide. */
final class Search {
    /** A fit that leaves more than this share of the data's own variance may have met a plateau, or another valley. */
    private static final double UNEXPLAINED = 0.25;

    /** So many points are tried for each parameter, and as many besides. */
    private static final int SAMPLES = 16;

    /** Without bounds they lie up to so many decades from the start. Every other one keeps to the second figure. */
    private static final double[] DECADES = {6, 1};

    private static final int DESCENTS = 3;

    /** Another minimum counts if it has less than this share of the residual. One in the same valley does not. */
    private static final double BETTER = 0.999;

    private final FitPlan plan;
    private final Runs runs;
    private final Consumer<String> status;
    private Optional<Trial> best = Optional.empty();

    Search(FitPlan plan, Runs runs, Consumer<String> status) {
        this.plan = plan;
        this.runs = runs;
        this.status = status;
    }

    /** The best of all trials so far. */
    Optional<Trial> best() {
        return best;
    }

    private Optional<Trial> noted(Optional<Trial> trial) {
        best = Stream.concat(best.stream(), trial.stream()).min(Comparator.comparingDouble(Trial::cost));
        status.accept("run " + runs.count()
                + best.map(own -> ", residual " + Numbers.show(own.residual(), 4) + " at " + plan.words(own.point()))
                        .orElse(""));
        return trial;
    }

    private Trial descent(Trial start, double toBeat) {
        return new Descent(plan.parameters(), point -> noted(runs.trial(point)), start, toBeat).end();
    }

    /** Fails as the start does if no run succeeds. */
    Trial find() {
        Optional<Trial> found = noted(runs.trial(plan.parameters().stream()
                        .mapToDouble(FitPlan.Free::start)
                        .toArray()))
                .map(start -> descent(start, Double.POSITIVE_INFINITY));
        if (found.filter(this::isSound).isPresent()) {
            return found.get();
        }
        for (Trial start : promising()) {
            Trial other = descent(start, found.map(Trial::cost).orElse(Double.POSITIVE_INFINITY));
            boolean again = found.filter(own ->
                            BETTER * own.cost() <= other.cost() && BETTER * other.cost() <= own.cost() && explains(own))
                    .isPresent();
            found = found.filter(own -> BETTER * own.cost() <= other.cost()).or(() -> Optional.of(other));
            if (again || found.filter(this::isSound).isPresent()) {
                break;
            }
        }
        return found.orElseThrow(runs::firstFailure);
    }

    private boolean isSound(Trial trial) {
        return explains(trial) && new Uncertainty(plan, trial).warnings().isEmpty();
    }

    private boolean explains(Trial trial) {
        double[] data = plan.weightedData();
        double spread = IntStream.range(0, plan.series().size())
                .mapToObj(s -> plan.of(s, data))
                .mapToDouble(own -> own.length * StatUtils.populationVariance(own))
                .sum();
        return Math.pow(trial.cost(), 2) <= UNEXPLAINED * spread;
    }

    private List<Trial> promising() {
        int n = plan.parameters().size();
        SobolSequenceGenerator even = new SobolSequenceGenerator(n);
        even.skipTo(1);
        return IntStream.range(0, SAMPLES * (n + 1))
                .mapToObj(sample -> {
                    double[] shares = even.nextVector();
                    return IntStream.range(0, n)
                            .mapToDouble(k -> sampled(
                                    plan.parameters().get(k),
                                    shares[k],
                                    DECADES[Integer.bitCount(sample) % DECADES.length]))
                            .toArray();
                })
                .flatMap(point -> noted(runs.glance(point)).stream())
                .sorted(Comparator.comparingDouble(Trial::cost))
                .limit(DESCENTS)
                .toList();
    }

    /** Evenly between bounds that have 0 within them, and otherwise evenly in the logarithm. */
    private static double sampled(FitPlan.Free free, double share, double decades) {
        if ((free.low() < 0 && free.high() > 0) || free.start() == 0) {
            if (Double.isFinite(free.high() - free.low())) {
                return free.low() + share * (free.high() - free.low());
            }
        }
        double start = free.start() != 0 ? free.start() : free.high() > 0 ? 1 : -1;
        double least = free.clamped(start * Math.pow(10, -decades));
        return free.clamped(least * Math.pow(free.clamped(start * Math.pow(10, decades)) / least, share));
    }
}
