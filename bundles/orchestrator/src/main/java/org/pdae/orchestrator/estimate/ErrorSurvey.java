package org.pdae.orchestrator.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pdae.api.internal.accuracy.ErrorEstimate;
import org.pdae.api.internal.cells.Interpolation;
import org.pdae.api.space.Grid;

/** The errors of all unknowns at all output times after the start, as shares of the unknowns' magnitudes. */
final class ErrorSurvey {
    /** A run that differs from the prediction of much coarser ones by so many times its expected error holds what they lack. */
    private static final double EXPLAINED = 2;

    /** What is left of any difference by rounding, as a share of the magnitude. */
    static final double ROUNDING = 1e-13;

    private final Comparison comparison;
    private final Recording run;
    private final Bars bars;
    private final List<Integer> outputs;
    private final boolean distant;
    private final double[] byNode;
    private final double[] inSpace;
    private final double[] inTime;
    private Worst worst;
    private Worst ofVariation;
    private Optional<Worst> cliff = Optional.empty();
    private double unexplained;
    private double expected;

    /** The place of an error, and its size. */
    record Worst(int unknown, double t, Grid grid, int node, double size) {
        Worst over(double scale) {
            return new Worst(unknown, t, grid, node, size / scale);
        }

        Worst or(Worst other) {
            return other.size > size ? other : this;
        }
    }

    /** Distant companions count only if they predict the run, and then what they leave unexplained is error in full. */
    ErrorSurvey(Comparison comparison, boolean distant, Jumps jumps, int[] counted, long steps) {
        this.comparison = comparison;
        this.distant = distant;
        run = comparison.run();
        bars = new Bars(comparison, steps);
        outputs = run.keptAfterStart();
        byNode = new double[comparison.grid().size()];
        inSpace = new double[outputs.size()];
        inTime = new double[outputs.size()];
        worst = new Worst(0, run.times().get(outputs.get(outputs.size() - 1)), comparison.grid(), 0, 0);
        ofVariation = worst;
        for (int unknown = 0; unknown < run.unknowns(); unknown++) {
            Tally tally = new Tally(unknown);
            double magnitude = comparison.magnitude(unknown);
            if (Arrays.binarySearch(counted, unknown) >= 0) {
                Optional<Cliff> found = Cliff.in(run, unknown, jumps);
                found.ifPresent(tally::add);
                tally.addTo(magnitude > 0 ? magnitude : Math.max(tally.worst.size, Double.MIN_NORMAL), found);
            }
        }
    }

    /** The same figures for one unknown, in its units. */
    private final class Tally {
        private final int unknown;
        private final double[] atNodes = new double[byNode.length];
        private final double[] space = new double[outputs.size()];
        private final double[] time = new double[outputs.size()];
        private Worst worst = ErrorSurvey.this.worst;
        private double unexplained;
        private double expected;

        Tally(int unknown) {
            this.unknown = unknown;
            worst = new Worst(unknown, worst.t, worst.grid, 0, 0);
            int skipped = run.kept().size() - outputs.size();
            int position = -skipped;
            for (int output : run.kept()) {
                Richardson.Errors errors = comparison.ofField(output, unknown);
                bars.addField(output, unknown, errors);
                if (position >= 0) {
                    add(position, errors);
                }
                position++;
            }
        }

        private void add(int position, Richardson.Errors errors) {
            double t = run.times().get(outputs.get(position));
            for (int node = 0; node < atNodes.length; node++) {
                double error = Math.max(errors.total(node), distant ? Math.abs(errors.unexplained()[node]) : 0);
                atNodes[node] = Math.max(atNodes[node], error);

                worst = error > worst.size ? new Worst(unknown, t, comparison.grid(), node, error) : worst;
            }
            time[position] = Richardson.largest(errors.time());
            space[position] = Richardson.largest(errors.space());
            unexplained = Math.max(unexplained, Richardson.largest(errors.unexplained()));
            expected = Math.max(expected, errors.expected());
        }

        /** Between the nodes of a cliff the solution is wrong by about its height, whatever the companions say. */
        private void add(Cliff found) {

            int node = Interpolation.nearest(comparison.grid(), a -> run.grid().coordinate(found.node(), a));
            atNodes[node] = Math.max(atNodes[node], found.height());
            int position = outputs.indexOf(found.output());
            space[position] = Math.max(space[position], found.height());
            worst = worst.or(at(found));
        }

        private Worst at(Cliff found) {
            return new Worst(unknown, run.times().get(found.output()), run.grid(), found.node(), found.height());
        }

        private void addTo(double magnitude, Optional<Cliff> found) {
            raise(byNode, atNodes, magnitude);
            raise(inSpace, space, magnitude);
            raise(inTime, time, magnitude);
            ErrorSurvey all = ErrorSurvey.this;
            all.unexplained = Math.max(all.unexplained, unexplained / magnitude);
            all.expected = Math.max(all.expected, expected / magnitude);
            all.worst = all.worst.or(worst.over(magnitude));
            if (comparison.varies(unknown)) {
                all.ofVariation = all.ofVariation.or(worst.over(comparison.variation(unknown)));
            }
            all.cliff = all.cliff.or(() -> found.map(own -> at(own).over(magnitude)));
        }

        private static void raise(double[] shares, double[] errors, double magnitude) {
            Arrays.setAll(shares, k -> Math.max(shares[k], errors[k] / magnitude));
        }
    }

    /** Whether the companions predict the run about as well as it is said to be right. */
    boolean isExplained() {
        return unexplained <= EXPLAINED * expected + ROUNDING;
    }

    Worst worst() {
        return worst;
    }

    /** The worst error as a share of its unknown's variation, which may be far less than the magnitude. */
    Worst ofVariation() {
        return ofVariation;
    }

    /** Of the first unknown that has one. */
    Optional<Worst> cliff() {
        return cliff;
    }

    double space() {
        return Richardson.largest(inSpace);
    }

    double time() {
        return Richardson.largest(inTime);
    }

    Bars bars() {
        return bars;
    }

    ErrorEstimate estimate() {
        return new ErrorEstimate(
                bars.ofProbes(),
                comparison.grid(),
                byNode,
                outputs.stream().mapToDouble(run.times()::get).toArray(),
                inSpace,
                inTime);
    }
}
