package org.pdae.analyzers.order;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pdae.analyzers.frozen.BoundaryKind;
import org.pdae.analyzers.frozen.Linearized;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.analyzers.index.Structure;
import org.pdae.api.Numbers;
import org.pdae.api.Setting;
import org.pdae.api.internal.discrete.AdaptiveScheme;
import org.pdae.api.model.Problem;
import org.pdae.api.result.Report;
import org.pdae.api.space.Differences;
import org.pdae.api.time.Method;
import org.pdae.api.time.RungeKutta;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.ExpressionException;

/** The order of convergence that the time index and the boundary data allow a method. */
public final class OrderPrediction {
    /**
     * The first two are the theorem's. Their quarter is the smoothness, as a power of the operator, of a function that
     * does not vanish on the side. The third is observed.
     */
    private static final Gain AT_VALUES = new Gain(1.25, 2.25, 0.5);

    /** Observed. A function that misses only a flux condition has three quarters of that smoothness. */
    private static final Gain AT_FLUXES = new Gain(1.75, 2.75, 1.5);

    /**
     * By how much the order at a boundary exceeds the stage order q.
     *
     * @param moving for any data
     * @param resting if their (q + 1)-th time derivative vanishes
     * @param accumulating for any data, if the errors of stiff modes add up instead of cancelling
     */
    private record Gain(double moving, double resting, double accumulating) {}

    /** An order in time; 0 for none. */
    private record Prediction(double order, String reason) {}

    private final Structure structure;
    private final Subject subject;
    private final Problem problem;
    private final Linearized equations;
    private final MethodFit chosen;
    private final boolean illPosed;
    private final boolean restorable;
    private final List<BoundaryData> data;

    /** The order can be restored where the system is linear with coefficients constant in time. */
    public OrderPrediction(Structure structure, MethodFit chosen, boolean illPosed, boolean restorable) {
        this.structure = structure;
        this.chosen = chosen;
        this.illPosed = illPosed;
        this.restorable = restorable;
        subject = structure.subject();
        problem = subject.problem();
        equations = subject.equations();
        data = BoundaryData.of(subject);
    }

    /** Returns the report for a problem that has no order. */
    public static Report describeSingular() {
        return Report.EMPTY
                .with(
                        "predicted",
                        Report.EMPTY
                                .with("space", Optional.empty())
                                .with("time", Optional.empty())
                                .fields())
                .and(Assumptions.ofSingular());
    }

    /** Returns the report for scalars, alone or with fields. The theorem says nothing of the latter, so there the order in time is a bound. */
    public static Report describeWithScalars(Subject subject, Method method, int index) {
        boolean fields = subject.grid().dimensions() > 0;
        Differences scheme = subject.scheme();
        Optional<Integer> space = Optional.of(
                        subject.equations().has(jet -> jet.spaceOrder() == 1) ? scheme.order(1) : scheme.order(2))
                .map(order -> Math.min(2, order))
                .filter(any -> fields);
        int time = method.order(index);
        String reason = (fields ? "at most " : "") + time + ", that of " + method.name() + " at index " + index;
        return Report.EMPTY
                .with(
                        "predicted",
                        Report.EMPTY
                                .with("space", space)
                                .with("time", time > 0 ? (double) time : Optional.empty())
                                .with("reason", reason)
                                .with("estimate", fields)
                                .fields())
                .saying("order", space.map(order -> order + " in space; ").orElse("") + "in time " + reason)
                .with("advice", List.of());
    }

    /** A manufactured run starts from the exact solution, which fits the grid's constraints only if it has no space error. */
    private boolean startHasSpaceError() {
        int exactDegree = spaceOrder();
        return problem.manufactured()
                && problem.equations().stream()
                        .flatMap(equation -> equation.residual().expanded().jets().stream())
                        .anyMatch(jet -> IntStream.range(0, problem.domain().size())
                                .mapToObj(Coordinate::ofAxis)
                                .anyMatch(along -> jet.order(along) > 0
                                        && !isPolynomial(
                                                problem.exact().getOrDefault(jet.unknown(), Expr.ZERO),
                                                along,
                                                exactDegree)));
    }

    private static boolean isPolynomial(Expr function, Coordinate in, int degree) {
        try {
            return degree == 0 ? !function.dependsOn(in) : isPolynomial(function.derivative(in), in, degree - 1);
        } catch (ExpressionException tooLarge) {
            return false;
        }
    }

    /** Returns the orders, the advice and the assumptions. */
    public Report describe() {
        Prediction time = illPosed ? new Prediction(0, "the problem is ill-posed") : predict(chosen);
        Optional<Integer> space =
                subject.scheme() instanceof AdaptiveScheme ? Optional.empty() : Optional.of(spaceOrder());
        List<String> departures = departures();
        String estimate = departures.isEmpty() || time.order == 0
                ? ""
                : "This is an estimate, made by applying the theorem's rule beyond it: " + String.join("; ", departures)
                        + ".";
        Report report = Report.EMPTY
                .with(
                        "predicted",
                        Report.EMPTY
                                .with("space", space)
                                .with("time", time.order > 0 ? time.order : Optional.empty())
                                .with("reason", time.reason)
                                .with("estimate", !estimate.isEmpty())
                                .fields())
                .saying(
                        "order",
                        space.map(Object::toString).orElse("that of each element's degree") + " in space; in time "
                                + (time.order > 0 ? "" : "none: ") + time.reason);
        report = estimate.isEmpty() ? report : report.saying("", estimate);
        List<String> advice = advice(time);
        for (String line : advice) {
            report = report.saying("advice", line);
        }
        return report.with("advice", advice).and(new Assumptions(chosen.method(), illPosed).of(structure, time.order));
    }

    private Prediction predict(MethodFit fit) {
        Method method = fit.method();
        int index = structure.typedIndex();
        int p = method.order(0);
        int limit = method.order(index);
        if (!fit.converges()) {
            return new Prediction(0, method.name() + " does not converge at index " + index);
        }
        if (fit.resonates() && startHasSpaceError()) {
            return new Prediction(
                    0, method.name() + " amplifies the space error in a manufactured start at index " + index);
        }
        Prediction lowest = limit == p
                ? new Prediction(
                        p, p + ", the full order of " + method.name() + (fit.isRestored() ? " with restore-order" : ""))
                : new Prediction(limit, limit + ", not " + p + ": the time index is " + index);
        Optional<RungeKutta> unrestored = method.rungeKutta().filter(rk -> !rk.restoresOrder());
        if (unrestored.isPresent()) {
            for (BoundaryData boundary : data) {
                lowest = limitedBy(boundary, unrestored.get(), p, lowest);
            }
        }
        return lowest;
    }

    /** The prediction so far, or a lower one that a boundary causes in a method of order p. */
    private Prediction limitedBy(BoundaryData boundary, RungeKutta rk, int p, Prediction soFar) {
        int q = rk.stageOrder();
        Gain gain = boundary.flux() ? AT_FLUXES : AT_VALUES;
        boolean accumulates = rk.atInfinity() == 1 || (q == 0 && structure.typedIndex() > 1);
        double moving = q + (accumulates ? gain.accumulating : gain.moving);
        // Spares the derivatives of the data, which can be large.
        if (moving >= soFar.order) {
            return soFar;
        }
        boolean rests = boundary.vanishes(q + 1, subject);
        double order = rests ? q + gain.resting : moving;
        String cause = rests
                ? "even a boundary at rest limits a method of stage order " + q
                : "the boundary " + (boundary.flux() ? "data" : "values") + " of " + boundary.name() + " move";
        return order < soFar.order ? new Prediction(order, Numbers.show(order) + ", not " + p + ": " + cause) : soFar;
    }

    private int spaceOrder() {
        int order = Math.min(
                subject.scheme().order(2),
                equations.has(jet -> jet.spaceOrder() == 1)
                                && problem.equations().stream()
                                        .flatMap(equation -> equation.withFrozenFluxes().jets().stream())
                                        .anyMatch(jet -> jet.spaceOrder() == 1)
                        ? subject.scheme().order(1)
                        : Integer.MAX_VALUE);

        boolean fluxes = problem.equations().stream()
                .anyMatch(equation ->
                        !equation.residual().equals(equation.residual().expanded()));
        boolean extrapolated = problem.sides().stream()
                .anyMatch(side ->
                        BoundaryKind.effective(problem, equations, side).size()
                                < IntStream.range(0, problem.unknowns().size())
                                        .filter(j -> equations.has(j, jet -> jet.order(side.normal()) == 1))
                                        .count());
        return fluxes || extrapolated ? Math.min(order, 2) : order;
    }

    private List<String> departures() {
        List<String> departures = new ArrayList<>();
        if (subject.paperForm().isEmpty()) {
            departures.add(
                    equations.isConstant()
                            ? "the equations do not have the paper's form"
                            : "the " + (problem.isLinear() ? "" : "linearised ")
                                    + "coefficients were frozen at sample points");
        }
        if (chosen.isRestored()) {
            departures.add("the restored order is observed, not proved");
        } else if (data.stream().anyMatch(BoundaryData::flux)) {
            departures.add("the rule for flux conditions is observed, not proved");
        }
        if (subject.grid().axes().stream().anyMatch(axis -> !axis.isUniform())) {
            departures.add("the grid is graded");
        }
        if (structure.uneven()) {
            departures.add("the structure is not the same for all modes and places");
        }
        if (chosen.method().rungeKutta().isEmpty() || chosen.isOutsideTheorem()) {
            departures.add("the theorem does not cover " + chosen.method().name());
        }
        return departures;
    }

    private List<String> advice(Prediction own) {
        List<String> advice = new ArrayList<>();
        if (illPosed) {
            return advice;
        }
        if (chosen.method().rungeKutta().isPresent() && restorable) {
            Setting integrator = subject.settings().get("integrator");
            double order =
                    predict(chosen.of(integrator.with("restore-order", Setting.of(integrator.origin(), "true")))).order;
            if (order > own.order) {
                advice.add("integrator.restore-order: true gives order " + Numbers.show(order)
                        + " with the same solves (observed, not proved)");
            }
        }
        int stages =
                chosen.method().rungeKutta().map(rk -> rk.tableau().stages()).orElse(1);
        // More stages always buy order, so they are advised only where some was lost.
        int most =
                own.order < chosen.method().order(0) ? MethodFit.MOST_STAGES : Math.min(stages, MethodFit.MOST_STAGES);
        for (int s = Math.min(stages, MethodFit.MOST_STAGES); s <= most; s++) {
            MethodFit other = chosen.ofRadau(s);
            double order = predict(other).order;
            if (order > own.order) {
                advice.add(other.method().name() + " reaches order " + Numbers.show(order)
                        + (s == stages ? " with as many stages" : ""));
                break;
            }
        }
        return advice;
    }
}
