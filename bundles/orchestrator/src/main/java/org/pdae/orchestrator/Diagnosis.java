package org.pdae.orchestrator;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pdae.api.ComputationException;
import org.pdae.api.Numbers;
import org.pdae.api.model.Equation;
import org.pdae.api.space.Grid;
import org.pdae.api.system.SemiDiscreteSystem;
import org.pdae.expression.Jet;

/** Finds the time, the place and the unknown behind a failure. */
final class Diagnosis {
    private static final int TIMES_TRIED = 16;

    private Diagnosis() {}

    /** Explains the failure of a step from the run's last good state. */
    static ComputationException ofStep(Trajectory run, double tau, ComputationException failure) {
        Setup setup = run.setup;
        SemiDiscreteSystem system = setup.system();
        double[] values = run.dae.decode(run.t, run.u);
        double[] zero = new double[values.length];
        double[] residual = new double[values.length];
        int nodes = system.grid().size();
        int largest = 0;
        for (int k = 0; k < values.length; k++) {
            largest = Math.abs(values[k]) > Math.abs(values[largest]) ? k : largest;
        }
        boolean overflowing = Math.abs(values[largest]) > 1e100;
        DoubleStream fractions = DoubleStream.concat(
                IntStream.rangeClosed(0, TIMES_TRIED).mapToDouble(k -> (double) k / TIMES_TRIED),
                Arrays.stream(setup.method()
                        .rungeKutta()
                        .map(method -> method.tableau().c())
                        .orElse(new double[0])));
        for (double fraction : overflowing ? new double[0] : fractions.sorted().toArray()) {
            double t = run.t + fraction * tau;
            system.residual(t, values, zero, residual);
            for (int row = 0; row < residual.length; row++) {
                if (!Double.isFinite(residual[row])) {
                    return new ComputationException(
                            "at t = " + Numbers.show(t) + ", " + system.grid().describe(row % nodes) + ": "
                                    + describeRow(setup, row) + " is not a finite number",
                            "Look for a division by zero, or a root or logarithm of a negative number"
                                    + (setup.settings().get("tables").isPresent()
                                            ? ", or an argument outside the range of the table "
                                                    + String.join(
                                                            " or ",
                                                            setup.settings()
                                                                    .get("tables")
                                                                    .entries()
                                                                    .keySet())
                                            : "")
                                    + ".");
                }
            }
        }
        return new ComputationException(
                "at t = " + Numbers.show(run.t) + ", in a step of " + Numbers.show(tau, 3) + ": " + failure.getMessage()
                        + "; the largest value is " + describe(setup, values, largest),
                failure.advice());
    }

    private static String describeRow(Setup setup, int row) {
        Grid grid = setup.system().grid();
        int block = row / grid.size();
        if (!grid.isInterior(row % grid.size())) {
            return "the boundary condition for " + setup.problem().unknowns().get(block);
        }
        Equation equation = setup.problem().equations().get(block);
        return "equation " + (block + 1) + " for "
                + equation.residual().jets().stream()
                        .map(Jet::unknown)
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining(", "))
                + " (" + equation.origin() + ")";
    }

    static ComputationException notFinite(Setup setup, double t, double[] values) {
        int place = IntStream.range(0, values.length)
                .filter(k -> !Double.isFinite(values[k]))
                .findFirst()
                .orElseThrow();
        return new ComputationException(
                "at t = " + Numbers.show(t) + ": " + describe(setup, values, place) + ", which is not a finite number",
                "Check the data there for a division by zero, or a root or logarithm of a negative number.");
    }

    private static String describe(Setup setup, double[] values, int place) {
        Grid grid = setup.system().grid();
        return setup.problem().unknowns().get(place / grid.size()) + " = " + Numbers.show(values[place], 3) + " at "
                + grid.describe(place % grid.size());
    }
}
