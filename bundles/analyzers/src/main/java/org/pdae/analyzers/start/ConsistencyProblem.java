package org.pdae.analyzers.start;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.analyzers.algebra.Echelon;
import org.pdae.analyzers.algebra.Fuzzy;
import org.pdae.analyzers.frozen.Linearized;
import org.pdae.analyzers.frozen.Point;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.analyzers.frozen.Times;
import org.pdae.analyzers.index.DerivativeArray;
import org.pdae.analyzers.index.Structure;
import org.pdae.api.Origin;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/**
 * A problem without time derivatives whose solution is the consistent start. It consists of the given values that can
 * be kept, and of those equations and their time derivatives that together imply the constraints, hidden ones
 * included. The derivatives u', u'', ... are further unknowns.
 */
final class ConsistencyProblem {
    /** The stand-in step of mixed derivatives takes at most this share of the run; a round figure. */
    private static final double LONGEST_STEP = 1e-2;

    /**
     * Nor does it take more than so many decay times of the stiffest mode. That spreads a jump at the boundary over
     * some 16 cells; a step that reaches only one leaves a sawtooth.
     */
    private static final double STIFFEST_DECAYS = 1000;

    /** Without mixed derivatives the step is this share of that, so the stiffest mode moves by 1e-8 at most. */
    private static final double INSTANT = 1e-11;

    /** What a solution that changes by its own size in the run does in the longest step, taken twice. */
    private static final double ACCURACY_IF_MIXED = 2 * LONGEST_STEP;

    /** Ten times what the stiffest mode moves in the instant. */
    private static final double ACCURACY_OF_STEP = 1e-7;

    /** A round figure, above what rounding and Newton's method leave. */
    private static final double ACCURACY_OF_CONSTRAINTS = 1e-9;

    private final Subject subject;
    private final Problem problem;
    private final Structure structure;
    private final Point point;
    private final int n;
    private final List<Expr> kept = new ArrayList<>();

    /** Refuses initial values that leave the solution open. */
    ConsistencyProblem(Structure structure) {
        subject = structure.subject();
        problem = subject.problem();
        this.structure = structure;
        point = structure.reduction().map(DerivativeArray.Reduction::point).orElse(structure.point());
        n = problem.unknowns().size();
        Predicate<Fuzzy[]> isFree = structure.freeChoices();
        for (Expr candidate : candidates()) {
            if (isFree.test(row(candidate))) {
                kept.add(candidate.minus(atStart(candidate)));
            }
        }
        List<String> missing = Stream.concat(
                        structure.freeUnknowns().stream().filter(u -> isFree.test(row(Expr.of(Jet.of(u))))),
                        problem.unknowns().stream()
                                .filter(u -> structure.varies() && subject.isDifferentiated(u) && !isGiven(u)))
                .distinct()
                .toList();
        Misfits.refuseOpen(subject, missing);
    }

    /** Whether an unknown's given value is part of what is kept. */
    boolean needs(String unknown) {
        return kept.stream()
                .flatMap(row -> row.jets().stream())
                .anyMatch(jet -> jet.unknown().equals(unknown));
    }

    private boolean isGiven(String unknown) {
        return problem.initial().containsKey(unknown);
    }

    /** The differentiated unknowns that are not given, though what the equations conserve holds them. The stand-in for mixed derivatives starts them from 0. */
    List<String> assumed() {
        return differentiated().stream()
                .filter(sum -> isMixed(subject) && structure.freeChoices().test(row(sum)))
                .flatMap(sum -> sum.jets().stream().map(Jet::unknown))
                .filter(u -> subject.isDifferentiated(u) && !isGiven(u))
                .distinct()
                .toList();
    }

    /** For each equation, what it holds the rate of. */
    private List<Expr> differentiated() {
        return problem.equations().stream()
                .map(equation -> equation.residual().expanded())
                .map(residual -> Expr.sum(residual.jets().stream()
                        .filter(jet -> jet.t() > 0)
                        .map(jet -> atStart(residual.partial(jet)).times(Expr.of(jet.with(jet.unknown(), 0))))
                        .toList()))
                .toList();
    }

    /** What could be kept, by preference: what is differentiated comes before the other given values. */
    private List<Expr> candidates() {
        List<Expr> differentiated = differentiated();
        Echelon spanned = Echelon.of(differentiated.stream().map(this::row).toList(), n);
        List<Expr> given = problem.unknowns().stream()
                .sorted(Comparator.comparing(u -> !subject.isDifferentiated(u)))
                .filter(this::isGiven)
                .map(u -> Expr.of(Jet.of(u)))
                .toList();
        return Stream.of(
                        given.stream().filter(u -> spanned.spans(row(u))),
                        differentiated.stream()
                                .filter(sum -> sum.jets().stream().allMatch(jet -> isGiven(jet.unknown()))),
                        given.stream())
                .flatMap(Function.identity())
                .toList();
    }

    private Fuzzy[] row(Expr linear) {
        return new Linearized(List.of(linear), problem.unknowns())
                .at(point)
                .matrix(Point.genericWave(problem))
                .get(0);
    }

    private Expr atStart(Expr e) {
        return e.substitute(symbol -> symbol instanceof Jet jet && isGiven(jet.unknown())
                ? Point.initialValue(problem, jet).substitute(Coordinate.T, Expr.of(problem.start()))
                : Expr.of(symbol));
    }

    /** Whether a term is differentiated in both time and space. */
    static boolean isMixed(Subject subject) {
        return subject.equations().has(jet -> jet.t() > 0 && jet.spaceOrder() > 0);
    }

    /** The share of an unknown's size up to which the solution may be off, beyond the error of the differences. Where a stored
     * quantity is flat, even an instant moves its unknown.
     */
    double accuracy(boolean stores) {
        return isMixed(subject) || (stores && structure.uneven())
                ? ACCURACY_IF_MIXED
                : structure.uneven() ? ACCURACY_OF_STEP : ACCURACY_OF_CONSTRAINTS;
    }

    /** With mixed derivatives the stand-in step changes every unknown, so it replaces only one that visibly breaks a constraint. */
    boolean mayChange(String unknown) {
        return !isMixed(subject) || (!subject.isDifferentiated(unknown) && Corners.missesAConstraint(subject));
    }

    /**
     * If the structure varies, or derivatives in time and space are mixed, no one choice of equations is right for the
     * whole grid, and a short step of backward Euler stands in. So it does if the constraints and the kept values do
     * not add up to one for each unknown, as when a rank changes along the solution.
     */
    Problem build() {
        return structure.uneven() || isMixed(subject)
                ? shortStep()
                : constraints().orElseGet(this::shortStep);
    }

    private Problem shortStep() {
        double span = problem.end() - problem.start();
        double tau = Math.min(
                        LONGEST_STEP * span,
                        STIFFEST_DECAYS / structure.spectrum().radius())
                * (isMixed(subject) ? 1 : INSTANT);
        UnaryOperator<Expr> stepped = residual -> residual.substitute(symbol -> {
            if (!(symbol instanceof Jet jet) || jet.t() == 0) {
                return Expr.of(symbol);
            }
            Expr value = Expr.of(jet.with(jet.unknown(), 0));
            return value.minus(isGiven(jet.unknown()) ? atStart(value) : Expr.ZERO)
                    .times(1 / tau);
        });
        return stationary(
                problem.unknowns(),
                problem.equations().stream()
                        .map(equation -> stepped.apply(equation.residual()))
                        .toList(),
                problem.conditions().stream()
                        .map(condition -> condition.with(stepped.apply(condition.residual())))
                        .toList());
    }

    private Optional<Problem> constraints() {
        DerivativeArray array = new DerivativeArray(problem);
        List<String> fields = array.fields(structure.index());
        List<Expr> derivatives = array.rows(structure.index());
        Echelon all = eliminated(derivatives, fields);
        // A row whose pivot is an unknown itself is a constraint; its carried part tells which equations make it up.
        List<Expr> rows = IntStream.range(0, derivatives.size())
                .filter(e -> IntStream.range(0, all.rank())
                        .anyMatch(r -> all.pivots().get(r) < n
                                && !all.rows().get(r)[fields.size() + e].isZero()))
                .mapToObj(derivatives::get)
                .collect(Collectors.toCollection(ArrayList::new));
        List<Integer> determined = eliminated(rows, fields).pivots();
        int levels = 1
                + rows.stream()
                        .flatMap(row -> row.jets().stream())
                        .mapToInt(jet -> fields.indexOf(jet.unknown()) / n)
                        .max()
                        .orElse(0);
        List<Condition> conditions = new ArrayList<>();
        for (Side side : problem.sides()) {
            List<Condition> level = regularConditions(side, rows);
            for (int k = 0; k < levels; k++) {
                level.forEach(
                        condition -> conditions.add(condition.with(DerivativeArray.inFields(condition.residual()))));
                level = level.stream()
                        .map(condition -> condition.with(condition.residual().derivative(Coordinate.T)))
                        .toList();
            }
        }
        rows.addAll(kept);
        // The other derivatives drop out of the constraints, so any value will do.
        IntStream.range(n, n * levels)
                .filter(k -> !determined.contains(k))
                .forEach(k -> rows.add(Expr.of(Jet.of(fields.get(k)))));
        return rows.size() == n * levels
                ? Optional.of(stationary(fields.subList(0, n * levels), rows, conditions))
                : Optional.empty();
    }

    /** Eliminates the highest time derivatives first, and among them those that are not differentiated in space. */
    private Echelon eliminated(List<Expr> rows, List<String> fields) {
        Linearized linear = new Linearized(rows, fields);
        List<Fuzzy[]> matrix = linear.at(point).matrix(Point.genericWave(problem));
        Echelon form = new Echelon(fields.size());
        for (int e = 0; e < rows.size(); e++) {
            int[] tiers =
                    IntStream.range(0, fields.size()).map(k -> -2 * (k / n)).toArray();
            rows.get(e).expanded().jets().stream()
                    .filter(jet -> jet.spaceOrder() > 0)
                    .map(jet -> fields.indexOf(jet.unknown()))
                    .distinct()
                    .forEach(k -> tiers[k]++);
            form.add(Fuzzy.joined(matrix.get(e), Fuzzy.unit(rows.size(), e)), k -> tiers[k]);
        }
        return form;
    }

    /**
     * The conditions that can be solved for boundary values. One that cannot, such as the slope of a clamped beam,
     * would constrain kept values; the first step enforces it, and given values stand in until then.
     */
    private List<Condition> regularConditions(Side side, List<Expr> rows) {
        List<Condition> own = problem.conditions(side);
        List<Condition> steady = own.stream()
                .filter(c -> c.residual().jets().stream().allMatch(jet -> subject.isAlgebraic(jet.unknown())))
                .toList();
        // Constraints that have the order of the equations, as those of a beam at rest do, need all their conditions.
        boolean allNeeded = steady.size()
                <= rows.stream()
                        .filter(row -> row.expanded().jets().stream().anyMatch(jet -> jet.order(side.normal()) > 0))
                        .count();
        Stream<Condition> standIns = problem.unknowns().stream()
                .filter(this::isGiven)
                .map(u -> Expr.of(Jet.of(u)))
                .map(u -> new Condition(
                        side, u.minus(atStart(u)), 2, problem.equations().get(0).origin(), true));
        Echelon solvable = new Echelon(n);
        Predicate<Condition> adds =
                condition -> condition.residual().jets().stream().allMatch(jet -> jet.t() == 0)
                        && solvable.add(row(condition.residual()));
        List<Condition> chosen = own.stream()
                .filter(adds.or(c -> allNeeded && steady.contains(c)))
                .toList();
        return Stream.concat(chosen.stream(), standIns.filter(adds).limit(own.size() - chosen.size()))
                .toList();
    }

    private Problem stationary(List<String> unknowns, List<Expr> rows, List<Condition> conditions) {
        UnaryOperator<Expr> now = e -> e.substitute(Coordinate.T, Expr.of(Times.start(problem, e)));
        Origin origin = problem.equations().get(0).origin();
        return Problems.mapResiduals(
                Problems.beside(
                        problem,
                        unknowns,
                        rows.stream().map(row -> new Equation(row, origin)).toList(),
                        conditions),
                now);
    }
}
