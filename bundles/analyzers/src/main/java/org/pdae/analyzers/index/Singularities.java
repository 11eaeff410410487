package org.pdae.analyzers.index;

import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.pdae.analyzers.algebra.Echelon;
import org.pdae.analyzers.algebra.Fuzzy;
import org.pdae.analyzers.frozen.BoundaryKind;
import org.pdae.analyzers.frozen.Linearized;
import org.pdae.analyzers.frozen.Point;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.api.InputException;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;

/** The ways in which a problem can lack a unique solution, each with its refusal. */
final class Singularities {
    /**
     * A term that fixes a constant may act on a small patch only. So many points find one of about 1% of the domain.
     */
    private static final int POINTS = 400;

    /** On a line with constant coefficients only a condition can vary, and that in time alone. */
    private static final int POINTS_IF_CONSTANT = 2;

    /** Keeps the refusal to a few lines. */
    private static final int MOST_MODES_NAMED = 5;

    private final Subject subject;
    private final Problem problem;
    private final Linearized equations;
    private final Origin origin;

    Singularities(Subject subject) {
        this.subject = subject;
        problem = subject.problem();
        equations = subject.equations();
        Setting settings = subject.settings();
        origin = settings.get(settings.get("matrices").isPresent() ? "matrices" : "equations")
                .origin();
    }

    InputException notFinite() {
        return origin.refuse(
                "a coefficient is not a finite number",
                "Look for a division by zero, or a root or logarithm of a negative number.");
    }

    InputException freeFunction(Point point) {
        return origin.refuse(
                "the problem is singular: the solution is not unique, or there is none. The frozen pencil is regular at "
                        + point.in(subject.wording())
                        + ", but the coefficients vary in time so that one equation follows from the others"
                        + " and their time derivatives",
                "A function of time is left free. Replace one equation by an independent one.");
    }

    InputException uniqueByVariation() {
        return origin.refuse(
                "the solution is unique, but only because the coefficients vary in time: the frozen pencil is singular,"
                        + " and so are the equations of a step",
                "Replace an equation by the constraint that it gives together with the others' time derivatives.");
    }

    Optional<InputException> ofPencils(Map<Point, ModeScan> scans) {
        for (Map.Entry<Point, ModeScan> entry : scans.entrySet()) {
            ModeScan scan = entry.getValue();
            if (!scan.typical.isRegular()) {
                List<Fuzzy[]> rows = equations.at(entry.getKey()).matrix(Point.genericWave(problem));
                List<String> open =
                        named(Echelon.of(rows, problem.unknowns().size()).nullSpace());
                return Optional.of(origin.refuse(
                        "the pencil is singular"
                                + (equations.isConstant()
                                        ? ""
                                        : " at " + entry.getKey().in(subject.wording()))
                                + ": the equations do not determine "
                                + (open.isEmpty() ? "the unknowns" : String.join(", ", open)),
                        "One equation follows from the others or contradicts them, or an unknown appears in none."));
            }
            List<String> singular = scan.exceptions.entrySet().stream()
                    .filter(e -> !e.getValue().isRegular())
                    .limit(MOST_MODES_NAMED)
                    .map(e -> e.getKey().toString())
                    .toList();
            if (equations.isConstant() && !singular.isEmpty()) {
                return Optional.of(origin.refuse(
                        "the pencil of " + String.join(", ", singular) + " is singular, so the solution is not unique",
                        "The equations resonate with that mode: change a coefficient, a condition or the grid."));
            }
        }
        return Optional.empty();
    }

    /** A constant that can be added to the solution at any time without any equation or condition noticing. */
    Optional<InputException> freeConstant() {
        return Optional.of(freeLevels()).filter(names -> !names.isEmpty()).map(this::freeConstant);
    }

    /** The unknowns that have such a constant. */
    List<String> freeLevels() {
        Echelon noticed = new Echelon(problem.unknowns().size());
        Map<Side, Linearized> conditions = new EnumMap<>(Side.class);
        problem.sides()
                .forEach(side -> conditions.put(
                        side, Linearized.conditionsOf(problem, BoundaryKind.effective(problem, equations, side))));
        Consumer<Linearized.Frozen> notice = frozen -> {
            for (int order : new int[] {0, 1}) {
                frozen.coefficients(jet -> jet.spaceOrder() == 0 && jet.t() == order)
                        .forEach(noticed::add);
            }
        };
        Iterator<Point> points = subject.spread(
                        equations.isConstant() && problem.domain().size() == 1 ? POINTS_IF_CONSTANT : POINTS,
                        true,
                        false)
                .iterator();
        while (noticed.free().length > 0 && points.hasNext()) {
            Point point = points.next();
            notice.accept(equations.at(point));
            conditions.forEach((side, rows) -> notice.accept(rows.at(point.on(side))));
        }
        return named(noticed.nullSpace().stream()
                .filter(vector -> IntStream.range(0, vector.length)
                        .anyMatch(j -> !vector[j].isZero() && equations.has(j, jet -> jet.spaceOrder() > 0)))
                .toList());
    }

    InputException freeConstant(List<String> names) {
        return subject.settings()
                .get("boundary")
                .refuse(
                        "the problem is singular: a constant can be added to " + String.join(" and ", names)
                                + " at any time, so the solution is not unique",
                        "Only derivatives of it appear. Add the line gauge: [mean(" + names.get(0)
                                + ") = 0], or fix its value on one side, as in " + names.get(0) + " = 0.");
    }

    private List<String> named(List<Fuzzy[]> vectors) {
        return subject.wording()
                .unknowns(IntStream.range(0, problem.unknowns().size())
                        .filter(j -> vectors.stream().anyMatch(vector -> !vector[j].isZero()))
                        .mapToObj(problem.unknowns()::get)
                        .toList());
    }
}
