package org.pdae.orchestrator.trajectory;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.layout.Continuum;
import org.pdae.api.internal.model.Reduction;

/**
 * Integrates the polynomials of elements along some axes, and takes them at a place along the others.
 *
 * @param spans with numbers for their places
 */
record ElementSums(Continuum function, List<AdaptiveSystem.Partition> partitions, List<Reduction.Span> spans) {
    /** A rule for one axis. */
    private record Rule(double[] places, double[] weights) {}

    /** The point has the coordinates of the axes that are not integrated over, and the upper limit of a running integral. */
    double at(double[] point) {
        if (spans.stream().allMatch(span -> span.kind() == Reduction.Kind.AT)) {
            return function.at(0, point);
        }
        if (spans.size() == point.length && spans.stream().allMatch(this::isWhole)) {
            return function.integral(0);
        }
        List<Rule> rules = IntStream.range(0, point.length)
                .mapToObj(a -> rule(a, point[a]))
                .toList();
        double[] values = function.on(rules.stream().map(Rule::places).toArray(double[][]::new))[0];
        double sum = 0;
        for (int k = 0; k < values.length; k++) {
            double weight = 1;
            int rest = k;
            for (Rule rule : rules) {
                weight *= rule.weights[rest % rule.weights.length];
                rest /= rule.weights.length;
            }
            sum += weight * values[k];
        }
        return sum;
    }

    private boolean isWhole(Reduction.Span span) {
        double[] edges = partitions.get(span.axis()).edges();
        return span.kind() == Reduction.Kind.OVER
                && span.from().value() == edges[0]
                && span.to().value() == edges[edges.length - 1];
    }

    private Rule rule(int axis, double place) {
        return spans.stream()
                .filter(span -> span.axis() == axis && span.kind() != Reduction.Kind.AT)
                .findFirst()
                .map(span -> fejer(
                        partitions.get(axis),
                        span.from().value(),
                        span.kind() == Reduction.Kind.RUNNING
                                ? place
                                : span.to().value()))
                .orElse(new Rule(new double[] {place}, new double[] {1}));
    }

    /** Fejér's first rule on each element's part of a stretch. With one point more than the degree it is exact, and it needs no search for roots. */
    private static Rule fejer(AdaptiveSystem.Partition partition, double from, double to) {
        DoubleStream.Builder places = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        for (int e = 0; e < partition.degrees().length; e++) {
            double low = Math.max(partition.edges()[e], Math.min(from, to));
            double high = Math.min(partition.edges()[e + 1], Math.max(from, to));
            for (int n = partition.degrees()[e] + 1, k = 0; k < n && low < high; k++) {
                double angle = Math.PI * (k + 0.5) / n;
                double series = IntStream.rangeClosed(1, n / 2)
                        .mapToDouble(j -> Math.cos(2 * j * angle) / (4.0 * j * j - 1))
                        .sum();
                places.add(low + (high - low) * (1 - Math.cos(angle)) / 2);
                weights.add(Math.signum(to - from) * (high - low) / n * (1 - 2 * series));
            }
        }
        return new Rule(places.build().toArray(), weights.build().toArray());
    }
}
