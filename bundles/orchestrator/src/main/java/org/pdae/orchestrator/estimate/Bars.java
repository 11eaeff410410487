package org.pdae.orchestrator.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.pdae.api.internal.cells.Cubic;
import org.pdae.api.internal.cells.Interpolation;
import org.pdae.api.internal.cells.Parts;
import org.pdae.api.space.Grid;

/** The errors of the probes and the quantities, in their own units. They include that of interpolating between nodes. */
final class Bars {
    /** No value is known to a smaller share than this. Below it, runs share their rounding and the error of Newton's method. */
    private static final double ROUNDING = 1e-12;

    /** Outputs are near each other within this share of the run, which an adaptive step spans at most, and up to so many. */
    private static final double NEAR = 0.1;

    private static final int MOST_NEAR = 10;
    private static final double FILLING = 0.5;

    private final Comparison comparison;
    private final Recording run;
    private final List<double[]> probes;
    private final int unknowns;
    private final Parts parts;

    /** By output, then by probe and unknown. */
    private final double[][] totals;

    Bars(Comparison comparison) {
        this.comparison = comparison;
        run = comparison.run();
        probes = run.plan().output().probes();
        parts = run.plan().parts();
        unknowns = parts.unknowns().size();

        totals = new double[run.times().size()][probes.size() * unknowns];
    }

    void addField(int output, int unknown, Richardson.Errors errors) {
        if (probes.isEmpty() || run.block(unknown).isScalar()) {
            return;
        }
        double[] values = run.values(output, unknown);
        double least = ROUNDING * Richardson.largest(values);
        Grid grid = comparison.grid(unknown);
        for (int p = 0; p < probes.size(); p++) {
            Optional<double[]> place = parts.point(run.block(unknown).name(), probes.get(p));
            if (place.isEmpty()) {
                continue;
            }
            double[] point = place.get();
            if (run.moves()) {
                totals[output][p * unknowns + unknown] = atFixedPlace(point, output, unknown, least);
                continue;
            }
            double between = Interpolation.linear(run.grid(unknown), values, point, 0)
                    - Cubic.at(run.grid(unknown), values, point, 0);
            double space = Interpolation.linear(grid, errors.space(), point, 0);
            double time = Interpolation.linear(grid, errors.time(), point, 0);
            double doubt = errors.doubtAlone(Interpolation.linear(grid, errors.unexplained(), point, 0));
            totals[output][p * unknowns + unknown] = total(space, between, time, Math.max(least, doubt));
        }
    }

    /** Where the ends move, the nodes of each run lie elsewhere, and the error of the ends counts too. */
    private double atFixedPlace(double[] point, int output, int unknown, double least) {
        double[] share = run.share(point, output);
        if (!Interpolation.isInside(run.grid(unknown), share)) {
            return 0;
        }
        ToDoubleFunction<Recording> smooth =
                other -> Cubic.at(other.grid(unknown), other.values(output, unknown), other.share(point, output), 0);
        Richardson.Errors errors = comparison.ofNumber(output, smooth);
        return total(
                errors.space()[0],
                Interpolation.linear(run.grid(unknown), run.values(output, unknown), share, 0)
                        - smooth.applyAsDouble(run),
                errors.time()[0],
                Math.max(least, errors.doubtAlone(errors.unexplained()[0])));
    }

    private static double total(double atNodes, double between, double time, double doubt) {
        return Richardson.total(atNodes + between, time, Math.max(doubt, Richardson.total(atNodes, between, 0) / 2));
    }

    /** By output, then by probe and unknown. Where no frame was kept, the larger of those before and after stands. */
    double[][] ofProbes() {
        double[][] bars = totals.clone();
        List<Integer> kept = run.kept();
        for (int k = 1; k < kept.size(); k++) {
            Arrays.fill(bars, kept.get(k - 1) + 1, kept.get(k), larger(totals[kept.get(k - 1)], totals[kept.get(k)]));
        }
        return filled(bars);
    }

    /**
     * An error that swings in time passes through 0 at other times than its estimate does. So a dip is filled up to a share
     * of what lies on both sides of it, or before it at the end. Errors that rise or fall steadily stay as they are.
     */
    private double[][] filled(double[][] bars) {
        double[][] filled = new double[bars.length][];
        for (int output = 0; output < bars.length; output++) {
            double[] own = bars[output];
            double[] before = beside(bars, output, -1);
            double[] after = output == bars.length - 1 ? before : beside(bars, output, 1);
            filled[output] = new double[own.length];
            Arrays.setAll(filled[output], k -> Math.max(own[k], FILLING * Math.min(before[k], after[k])));
        }
        return filled;
    }

    /** The largest errors at the outputs that are near one, in one direction. */
    private double[] beside(double[][] bars, int output, int direction) {
        double reach = NEAR * (run.end() - run.plan().model().start());
        double[] largest = new double[bars[output].length];
        for (int k = output + direction;
                k >= 0
                        && k < bars.length
                        && Math.abs(k - output) <= MOST_NEAR
                        && Math.abs(run.times().get(k) - run.times().get(output)) <= reach;
                k += direction) {
            largest = larger(largest, bars[k]);
        }
        return largest;
    }

    private static double[] larger(double[] a, double[] b) {
        double[] larger = new double[a.length];
        Arrays.setAll(larger, k -> Math.max(a[k], b[k]));
        return larger;
    }

    /** By output, then for the quantities and the sensitivities. */
    double[][] ofQuantities() {
        int count = run.plan().hasNumbers() ? run.quantities(0).shown().length : 0;
        double[][] bars = new double[run.times().size()][count];
        for (int output = 0; output < bars.length && count > 0; output++) {
            int k = output;
            Recording.Readings own = run.quantities(k);
            Arrays.setAll(bars[k], q -> {
                Richardson.Errors errors =
                        comparison.ofNumber(k, other -> other.quantities(k).smooth()[q]);
                return total(
                        errors.space()[0],
                        own.shown()[q] - own.smooth()[q],
                        errors.time()[0],
                        Math.max(errors.doubtAlone(errors.unexplained()[0]), ROUNDING * Math.abs(own.shown()[q])));
            });
        }
        return filled(bars);
    }
}
