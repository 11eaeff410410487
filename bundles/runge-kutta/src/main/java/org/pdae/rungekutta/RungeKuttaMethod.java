package org.pdae.rungekutta;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pdae.api.system.Dae;
import org.pdae.api.time.Method;
import org.pdae.api.time.RungeKutta;
import org.pdae.api.time.Stepper;
import org.pdae.api.time.Tableau;
import org.pdae.api.time.Tolerances;

/** A tableau with its properties, ready to step. It is immutable, so runs may share it. */
final class RungeKuttaMethod implements Method, RungeKutta {
    private final String name;
    private final Coefficients coefficients;
    private final Stability stability;
    private final int order;
    private final int stageOrder;

    RungeKuttaMethod(String name, Tableau tableau) {
        this.name = name;
        coefficients = new Coefficients(tableau);
        stability = new Stability(coefficients);
        order = OrderConditions.order(tableau);
        stageOrder = OrderConditions.stageOrder(tableau);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int order(int index) {
        return index == 0 ? order : DaeOrders.at(index, coefficients, order, stability.atInfinity);
    }

    @Override
    public Stepper start(Dae dae, Tolerances tolerances) {
        return new LinearStepper(
                dae.linear().orElseThrow(),
                new LinearScheme(coefficients, Arrays.stream(tolerances.index()).anyMatch(index -> index > 1)));
    }

    @Override
    public Optional<RungeKutta> rungeKutta() {
        return Optional.of(this);
    }

    @Override
    public Tableau tableau() {
        return coefficients.tableau;
    }

    @Override
    public int stageOrder() {
        return stageOrder;
    }

    @Override
    public double[] numerator() {
        return stability.numerator.clone();
    }

    @Override
    public double[] denominator() {
        return stability.denominator.clone();
    }

    @Override
    public double atInfinity() {
        return stability.atInfinity;
    }

    @Override
    public boolean isAStable() {
        return stability.aStable;
    }

    @Override
    public boolean isStifflyAccurate() {
        int last = coefficients.stages() - 1;
        return IntStream.rangeClosed(0, last)
                .allMatch(j -> Math.abs(tableau().a()[last][j] - tableau().b()[j]) < 1e-10);
    }

    @Override
    public boolean restoresOrder() {
        return false;
    }
}
