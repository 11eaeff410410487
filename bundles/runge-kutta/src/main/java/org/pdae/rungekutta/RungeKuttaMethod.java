package org.pdae.rungekutta;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pdae.api.system.Dae;
import org.pdae.api.time.AdaptiveStepper;
import org.pdae.api.time.Method;
import org.pdae.api.time.RungeKutta;
import org.pdae.api.time.Stepper;
import org.pdae.api.time.Tableau;
import org.pdae.api.time.Tolerances;

/** A tableau with its properties, ready to step. It is immutable, so runs may share it. */
final class RungeKuttaMethod implements Method, RungeKutta {
    /** With this factor three stages get no slack at tolerances above 2e-4, where orders say little. A rough figure. */
    private static final double SLACK_FACTOR = 0.25;

    /** Dense output has only the order of the estimate, so it may miss the tolerance by one digit at most. */
    private static final double MOST_SLACK = 10;

    /** Coefficients typed with ten digits agree this well. */
    private static final double SAME_COEFFICIENT = 1e-10;

    private final String name;
    private final Coefficients coefficients;
    private final Stability stability;
    private final int order;
    private final int stageOrder;

    private final boolean restored;
    private final Sampling sampling;

    RungeKuttaMethod(String name, Tableau tableau, boolean restored) {
        this.restored = restored;
        this.name = name;
        coefficients = new Coefficients(tableau);
        stability = new Stability(coefficients);
        order = OrderConditions.order(tableau);
        stageOrder = OrderConditions.stageOrder(tableau);
        sampling = restored ? Sampling.restoring(tableau, order) : Sampling.atStages(tableau);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int order(int index) {
        // Restoring integrates a polynomial in place of the forcing, so its degree bounds the order.
        int classical = restored ? Math.min(order, sampling.nodes().length) : order;
        return index == 0 ? classical : DaeOrders.at(index, coefficients, sampling, classical, stability.atInfinity);
    }

    @Override
    public Stepper start(Dae dae, Tolerances tolerances) {
        ErrorNorm norm = new ErrorNorm(dae, tolerances, 1);
        TangentSteps tangents = tangentSteps(dae, tolerances, norm, Optional.empty());
        return dae.linear().isPresent()
                ? new LinearStepper(dae.linear().get(), scheme(tolerances), norm, tangents)
                : new NonlinearStepper(coefficients, stages(dae, tolerances, norm, false), tangents);
    }

    private Stages stages(Dae dae, Tolerances tolerances, ErrorNorm norm, boolean adaptive) {
        return dae.linear().isPresent()
                ? new LinearStages(coefficients, dae.linear().get(), scheme(tolerances))
                : new NewtonStages(coefficients, dae, norm, adaptive);
    }

    private TangentSteps tangentSteps(Dae dae, Tolerances tolerances, ErrorNorm norm, Optional<InnerNode> node) {
        return new TangentSteps(
                coefficients,
                dae,
                norm,
                own -> stages(own, tolerances, new ErrorNorm(own, tolerances, 1), false),
                node);
    }

    @Override
    public Optional<AdaptiveStepper> startAdaptive(Dae dae, Tolerances tolerances) {
        int s = coefficients.stages();
        boolean radau = stageOrder == s && order == 2 * s - 1 && isStifflyAccurate();
        // The embedded estimate is of order s + 1 and the step of order 2s, or less where order is lost: meet halfway.
        double tightest = Arrays.stream(tolerances.relative())
                .filter(tolerance -> tolerance > 0)
                .min()
                .orElse(1);
        double slack = radau && Arrays.stream(tolerances.index()).allMatch(index -> index <= 2)
                ? Math.max(1, Math.min(MOST_SLACK, SLACK_FACTOR * Math.pow(tightest, (1.0 - s) / (4 * s))))
                : 1;
        ErrorNorm norm = new ErrorNorm(dae, tolerances, slack);
        Supplier<Stages> stages = () -> stages(dae, tolerances, norm, true);
        int lowest = Math.max(
                1, Math.min(order(Arrays.stream(tolerances.index()).max().orElse(1)), stageOrder + 1));
        return Optional.of(new StepControl(
                radau
                        ? new EmbeddedEstimate(coefficients, dae, stages.get(), norm)
                        : new StepDoubling(coefficients, dae.size(), stages, norm, lowest),
                norm,
                tangentSteps(
                        dae,
                        tolerances,
                        norm,
                        Optional.of(coefficients).filter(any -> radau).map(InnerNode::of))));
    }

    private LinearScheme scheme(Tolerances tolerances) {
        return new LinearScheme(
                coefficients, sampling, Arrays.stream(tolerances.index()).anyMatch(index -> index > 1));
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
                .allMatch(j -> Math.abs(tableau().a()[last][j] - tableau().b()[j]) < SAME_COEFFICIENT);
    }

    @Override
    public boolean restoresOrder() {
        return restored;
    }
}
