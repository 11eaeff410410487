package org.pdae.analyzers.conditions;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.pdae.analyzers.algebra.Echelon;
import org.pdae.analyzers.algebra.Fuzzy;
import org.pdae.analyzers.frozen.BoundaryKind;
import org.pdae.analyzers.frozen.Linearized;
import org.pdae.analyzers.frozen.Point;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.api.InputException;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.phases.Refusals;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.expression.Jet;

/** Checks that each side has the conditions that the equations need, no fewer and no more. */
public final class ConditionCheck {
    private ConditionCheck() {}

    /** Returns for each side the combinations of unknowns whose second derivatives need a condition. */
    public static Map<String, List<String>> run(Subject subject, Consumer<InputException> objections) {
        Problem problem = subject.problem();
        Refusals refusals = new Refusals();
        Map<String, List<String>> needed = new LinkedHashMap<>();
        for (Side side : problem.sides()) {
            Echelon second = subject.secondDerivatives(side);
            needed.put(
                    subject.key(side),
                    second.rows().stream()
                            .map(row -> Linearized.combination(row, problem.unknowns()))
                            .sorted()
                            .toList());
            refusals.check(() -> {
                requireIndependent(subject, side);
                requireEnough(subject, side, second);
            });
        }
        try {
            refusals.throwAny();
            problem.sides().stream()
                    .filter(side -> !side.isHigh())
                    .forEach(side -> new Characteristics(subject, side).check(refusals));
            refusals.throwAny();
        } catch (InputException refusal) {
            objections.accept(refusal);
        }
        return Collections.unmodifiableMap(needed);
    }

    private static void requireIndependent(Subject subject, Side side) {
        Problem problem = subject.problem();
        List<Condition> conditions = problem.conditions(side);
        Linearized.Frozen frozen = Linearized.conditionsOf(problem, conditions)
                .at(subject.generic().on(side));
        ToDoubleFunction<Jet> generic = Point.genericWave(problem);
        IntFunction<List<Fuzzy[]>> ofOrder =
                order -> frozen.matrix(jet -> jet.spaceOrder() == order ? generic.applyAsDouble(jet) : 0);
        List<Fuzzy[]> rows = Linearized.beside(Linearized.beside(ofOrder.apply(0), ofOrder.apply(1)), ofOrder.apply(2));
        Echelon independent = new Echelon(3 * problem.unknowns().size());
        for (int k = 0; k < rows.size(); k++) {
            if (!independent.add(rows.get(k))) {
                throw conditions
                        .get(k)
                        .origin()
                        .refuse(
                                "on the " + subject.name(side) + " this condition for "
                                        + subject.unknownsIn(conditions.get(k))
                                        + " contradicts or repeats the others",
                                "Remove one of them.");
            }
        }
    }

    private static void requireEnough(Subject subject, Side side, Echelon second) {
        Problem problem = subject.problem();
        List<Condition> given = BoundaryKind.effective(problem, subject.equations(), side);
        if (given.size() < second.rank()) {
            Echelon covered = Echelon.of(
                    Linearized.conditionsOf(problem, given)
                            .at(subject.generic().on(side))
                            .matrix(Point.genericWave(problem)),
                    problem.unknowns().size());
            List<String> missing = second.rows().stream()
                    .filter(row -> !covered.spans(row))
                    .map(row -> Linearized.combination(
                            row,
                            problem.unknowns().stream()
                                    .map(subject.wording()::owner)
                                    .toList()))
                    .distinct()
                    .toList();
            throw subject.origin(side)
                    .refuse(
                            "the " + subject.name(side) + " lacks a condition for " + String.join(" and ", missing)
                                    + ": it has " + given.size() + " and needs " + second.rank(),
                            advice(subject, side, missing.get(0)));
        }
    }

    private static String advice(Subject subject, Side side, String missing) {
        boolean degenerate = subject.equations().terms().stream()
                .filter(term -> term.jet().order(side.normal()) == 2)
                .allMatch(term -> Problems.onSide(subject.problem(), side, term.coefficient())
                        .isZero());
        if (degenerate) {
            return "The diffusion vanishes there, so the condition may be what remains of the equation, as in u_t = -k*u.";
        }
        if (!subject.wording().helpers().isEmpty()) {
            return "A fourth derivative takes two on each side: of the value, the slope, the moment and the shear.";
        }
        List<Extent> domain = subject.model().domain();
        if (side.axis() < domain.size() && domain.get(side.axis()).periodic() && !subject.meetsRegion(side)) {
            return "Regions are not joined across the ends of a periodic direction. Leave periodic out, and join them as in x = 0: [a = b(x=1)] and x = 1: [b_x = a_x(x=0)].";
        }
        return subject.meetsRegion(side)
                ? "Regions that meet mostly need two under " + subject.key(side)
                        + ", on their values and on their fluxes, as in [a = b, ka*a_x = kb*b_x]."
                : "Add one under boundary, as in " + subject.key(side) + ": [" + missing + " = 0].";
    }
}
