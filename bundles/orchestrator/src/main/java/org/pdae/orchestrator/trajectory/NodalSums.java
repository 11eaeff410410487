package org.pdae.orchestrator.trajectory;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pdae.api.internal.cells.Hat;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;

/** Integrates values at the nodes along some axes, with the weights that the rows of the scheme have. */
final class NodalSums {
    private final Grid grid;

    /** By axis: the last span, whose limits mostly stand still, and its weights. */
    private final Map<Integer, Map.Entry<Reduction.Span, double[]>> known = new HashMap<>();

    NodalSums(Grid grid) {
        this.grid = grid;
    }

    /** The places of the spans are numbers. The integral over one is left at the first node of each line, and a running one at every node. */
    double[] along(List<Reduction.Span> spans, double[] values) {
        for (Reduction.Span span : spans) {
            if (span.kind() == Reduction.Kind.AT) {
                continue;
            }
            Axis axis = grid.axis(span.axis());
            int stride = grid.stride(span.axis());
            for (int line = 0; line < grid.size() / axis.size(); line++) {
                int first = line / stride * stride * axis.size() + line % stride;
                if (span.kind() == Reduction.Kind.OVER) {
                    sum(weights(span), values, first, stride);
                } else {
                    run(axis, values, first, stride);
                }
            }
        }
        return values;
    }

    private double[] weights(Reduction.Span span) {
        return known.compute(
                        span.axis(),
                        (a, last) -> last != null && last.getKey().equals(span)
                                ? last
                                : Map.entry(
                                        span,
                                        Hat.weights(
                                                grid.axis(a),
                                                span.kind(),
                                                span.from().value(),
                                                span.to().value())))
                .getValue();
    }

    private static void sum(double[] weights, double[] values, int first, int stride) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] == 0 ? 0 : weights[i] * values[first + i * stride];
        }
        values[first] = sum;
    }

    private static void run(Axis axis, double[] values, int first, int stride) {
        double sum = 0;
        double last = values[first];
        for (int i = 0; i < axis.size(); i++) {
            double own = values[first + i * stride];
            sum += i == 0 ? 0 : axis.distance(i - 1, i) * (last + own) / 2;
            values[first + i * stride] = sum;
            last = own;
        }
    }
}
