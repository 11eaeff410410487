package org.pdae.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Jet;

/** How the points of a row read an unknown that lives at other points of the same mesh: by one reading along each axis. */
final class Resampling {
    private final Grid source;
    private final List<AxisReading> axes;

    /** Receives terms of the points {@code from} to before {@code to} of a line. That of point k is factor * weights[first + k] times the value at point + k * step. */
    interface Visitor {
        void terms(int from, int to, double factor, double[] weights, int first, int point, int step);
    }

    Resampling(Grid source, List<AxisReading> axes) {
        this.source = source;
        this.axes = axes;
    }

    /** The derivative that it stands for. */
    Jet of(Jet value) {
        Jet jet = value;
        for (int a = 0; a < axes.size(); a++) {
            for (int k = 0; k < axes.get(a).order(); k++) {
                jet = jet.d(Coordinate.ofAxis(a));
            }
        }
        return jet;
    }

    /** For a derivative, the same with the magnitudes of its weights, which tells how much cancels in it. */
    Optional<Resampling> magnitudes() {
        return Optional.of(axes)
                .filter(own -> own.stream().anyMatch(axis -> axis.order() > 0))
                .map(own -> new Resampling(
                        source, own.stream().map(AxisReading::magnitudes).toList()));
    }

    /** Applies it along a line, to the unknown whose values start at an offset. */
    void apply(double[] u, int offset, Patch.Line line, double[] out) {
        Arrays.fill(out, 0, line.count(), 0);
        visit(line, (from, to, factor, weights, first, point, step) -> {
            for (int k = from, p = offset + point + from * step; k < to; k++, p += step) {
                out[k] += factor * weights[first + k] * u[p];
            }
        });
    }

    void visit(Patch.Line line, Visitor visitor) {
        visit(line, 0, 1, 0, visitor);
    }

    private void visit(Patch.Line line, int a, double factor, int point, Visitor visitor) {
        if (a == line.axis()) {
            visit(line, a + 1, factor, point, visitor);
        } else if (a < axes.size()) {
            int position = line.position(a);
            for (AxisReading.Run run : axes.get(a).runs()) {
                if (position >= run.from() && position < run.to()) {
                    visit(
                            line,
                            a + 1,
                            factor * run.weights()[position],
                            point + (position + run.shift()) * source.stride(a),
                            visitor);
                }
            }
        } else {
            int first = line.position(line.axis());
            int step = source.stride(line.axis());
            for (AxisReading.Run run : axes.get(line.axis()).runs()) {
                visitor.terms(
                        Math.max(0, run.from() - first),
                        Math.min(line.count(), run.to() - first),
                        factor,
                        run.weights(),
                        first,
                        point + (first + run.shift()) * step,
                        step);
            }
        }
    }
}
