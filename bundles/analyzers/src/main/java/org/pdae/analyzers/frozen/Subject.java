package org.pdae.analyzers.frozen;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.analyzers.algebra.Echelon;
import org.pdae.analyzers.algebra.Fuzzy;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.api.internal.model.GenericPoint;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Place;
import org.pdae.api.internal.model.Wording;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Differences;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Jet;

/** The problem under examination on its grid, with what every check needs of it worked out once. */
public final class Subject {
    private final Problem problem;
    private final Grid grid;
    private final Differences scheme;
    private final Setting settings;
    private final Model model;
    private final Linearized equations;
    private final Linearized conditions;
    private final Map<String, Double> sizes;
    private final Optional<PaperForm> paperForm;

    /** The settings are for refusals to point at, and the model gives them its words. */
    public Subject(Problem problem, Grid grid, Differences scheme, Setting settings, Model model) {
        this.model = model;
        this.problem = problem;
        this.grid = grid;
        this.scheme = scheme;
        this.settings = settings;
        equations = Linearized.equationsOf(problem);
        conditions = Linearized.conditionsOf(problem, problem.conditions());
        sizes = Magnitudes.of(
                problem,
                Stream.concat(equations.coefficients().stream(), conditions.coefficients().stream())
                        .toList(),
                this::isAlgebraic);
        paperForm = PaperForm.of(problem, equations, generic());
    }

    public Problem problem() {
        return problem;
    }

    public Grid grid() {
        return grid;
    }

    public Differences scheme() {
        return scheme;
    }

    public Setting settings() {
        return settings;
    }

    public Model model() {
        return model;
    }

    public Wording wording() {
        return model.wording();
    }

    /** Such as "left side". */
    public String name(Side side) {
        return model.regions().describe(side, problem.domain());
    }

    /** Whether another region begins there. */
    public boolean meetsRegion(Side side) {
        return !model.regions().beyond(side, problem.domain()).isEmpty();
    }

    /** The key of a side in the boundary section. */
    public String key(Side side) {
        return model.regions().divide()
                ? Place.of(problem.domain())
                        .face(side)
                        .only(grid.name(side.axis())::equals)
                        .toString()
                : side.toString();
    }

    public Linearized equations() {
        return equations;
    }

    public Optional<PaperForm> paperForm() {
        return paperForm;
    }

    /** Whether an equation holds a time derivative of an unknown. */
    public boolean isDifferentiated(String unknown) {
        return equations.hasRate(unknown);
    }

    /** Whether no condition does either. */
    public boolean isAlgebraic(String unknown) {
        return !isDifferentiated(unknown) && !conditions.hasRate(unknown);
    }

    /** Whether the units are such that 1 is no fit size for some unknown. */
    public boolean isSized() {
        return !sizes.isEmpty();
    }

    /** Points spread over the domain, at the start or over all the time. */
    public List<Point> spread(int count, boolean inTime, boolean initial) {
        return IntStream.range(0, count)
                .mapToObj(k -> new Point(problem, GenericPoint.place(problem, k), initial, sizes))
                .map(point -> inTime ? point : point.at(Coordinate.T, problem.start()))
                .toList();
    }

    /** A point that is in no way special. */
    public Point generic() {
        return new Point(problem, GenericPoint.place(problem, 0), false, sizes);
    }

    /** The point next to a side at which the scheme first evaluates the equations. */
    public Point beside(Side side) {
        Axis axis = grid.axis(side.axis());
        return generic().at(side.normal(), axis.node(side.isHigh() ? axis.size() - 2 : 1));
    }

    /** Whether a point's value for a derivative is the solution's own at the start. What is given for an algebraic unknown is a guess. */
    public boolean knows(Point point, Jet jet) {
        return point.initial()
                && jet.t() == 0
                && problem.initial().containsKey(jet.unknown())
                && !isAlgebraic(jet.unknown());
    }

    /** Each equation's coefficients of the second derivatives across a side. */
    public List<Fuzzy[]> secondOrderRows(Side side) {
        ToDoubleFunction<Jet> wave = Point.genericWave(problem);
        return equations.at(beside(side)).matrix(jet -> jet.order(side.normal()) == 2 ? wave.applyAsDouble(jet) : 0);
    }

    /** The combinations B u whose boundary values enter the second differences. */
    public Echelon secondDerivatives(Side side) {
        return Echelon.of(secondOrderRows(side), problem.unknowns().size());
    }

    /** Where the conditions of a side are written, or would be. */
    public Origin origin(Side side) {
        Setting boundary = settings.get("boundary");
        Setting own = model.regions().divide() ? Setting.absent(boundary.origin()) : boundary.get(side.toString());
        Set<String> keys =
                problem.conditions(side).stream().map(c -> c.origin().key()).collect(Collectors.toSet());
        return Stream.concat(
                        Stream.of(own),
                        boundary.entries().values().stream()
                                .filter(entry -> keys.contains(entry.origin().key())))
                .filter(Setting::isPresent)
                .findFirst()
                .orElse(boundary.get("all").isPresent() ? boundary.get("all") : own)
                .origin();
    }

    /** The unknowns of a condition, in words. */
    public String unknownsIn(Condition condition) {
        return String.join(", ", wording().unknownsIn(condition.residual()));
    }
}
