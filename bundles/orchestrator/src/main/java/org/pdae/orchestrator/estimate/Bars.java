package org.pdae.orchestrator.estimate;

import java.util.Arrays;
import java.util.List;
import org.pdae.api.internal.cells.Interpolation;
import org.pdae.api.space.Grid;
import org.pdae.orchestrator.plan.Plan;

/** The errors of the probes and the quantities, in their own units. They include that of interpolating between nodes. */
final class Bars {
    /** Each step adds about so much rounding, as a share of the values, and with either sign. */
    private static final double ROUNDING = 0x1p-51;

    private final Comparison comparison;
    private final Recording run;
    private final List<double[]> probes;
    private final int unknowns;
    private final double rounding;

    /** By output, then by probe and unknown. */
    private final double[][] totals;

    private final double[][] ofSteps;

    Bars(Comparison comparison, long steps) {
        this.comparison = comparison;
        run = comparison.run();
        probes = run.plan().output().probes();
        unknowns = run.unknowns();
        rounding = ROUNDING * Math.sqrt(1.0 + steps);
        totals = new double[run.times().size()][probes.size() * unknowns];
        ofSteps = new double[run.times().size()][probes.size() * unknowns];
    }

    void addField(int output, int unknown, Richardson.Errors errors) {
        if (probes.isEmpty()) {
            return;
        }
        double[] values = run.values(output, unknown);
        double least = rounding * Richardson.largest(values);
        Grid grid = comparison.grid();
        for (int p = 0; p < probes.size(); p++) {
            double[] point = probes.get(p);
            double between =
                    Interpolation.linear(run.grid(), values, point, 0) - Cubic.at(run.grid(), values, point, 0);
            double space = Interpolation.linear(grid, errors.space(), point, 0);
            double time = Interpolation.linear(grid, errors.time(), point, 0);
            double doubt = errors.doubt(Interpolation.linear(grid, errors.unexplained(), point, 0));
            totals[output][p * unknowns + unknown] = total(space, between, time, Math.max(least, doubt));
            ofSteps[output][p * unknowns + unknown] = Math.abs(time);
        }
    }

    private static double total(double atNodes, double between, double time, double doubt) {
        return Richardson.total(atNodes + between, time, Math.max(doubt, Richardson.total(atNodes, between, 0) / 2));
    }

    /** By output, then by probe and unknown. Where no frame was kept, the larger of those before and after stands. */
    double[][] ofProbes() {
        List<Integer> kept = run.kept();
        double[][] bars = new double[totals.length][];
        for (int k = 0; k < kept.size(); k++) {
            int output = kept.get(k);
            int before = kept.get(Math.max(0, k - 1));
            bars[output] = totals[output];
            if (isBetweenSteps(run.plan()) && output > 0) {
                bars[output] = larger(
                        bars[output], larger(ofSteps[before], ofSteps[kept.get(Math.min(kept.size() - 1, k + 1))]));
            }
            Arrays.fill(bars, Math.min(output, before + 1), output, larger(bars[before], bars[output]));
        }
        return bars;
    }

    /** Such output has an error that swings within each step, and the steps of a companion end elsewhere. */
    private static boolean isBetweenSteps(Plan plan) {
        return !plan.steps().isFixed() && plan.output().times().length == 0;
    }

    private static double[] larger(double[] a, double[] b) {
        double[] larger = new double[a.length];
        Arrays.setAll(larger, k -> Math.max(a[k], b[k]));
        return larger;
    }

    /** By output and quantity. */
    double[][] ofQuantities() {
        int count = run.plan().output().quantities().size();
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
                        Math.max(errors.doubt(errors.unexplained()[0]), rounding * Math.abs(own.shown()[q])));
            });
        }
        return bars;
    }
}
