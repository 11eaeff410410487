package org.pdae.api.internal.model;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;

/** What all schemes must agree on about the sides of a box, lest they solve different problems. */
public final class Sides {
    private Sides() {}

    /** Returns them in the order in which they take over shared edges: those that fix most values come last. */
    public static List<Side> byPrecedence(Problem problem) {
        return byPrecedence(problem, side -> false);
    }

    /** The same, in which some sides give way to their equals. */
    public static List<Side> byPrecedence(Problem problem, Predicate<Side> yielding) {
        return problem.sides().stream()
                .sorted(Comparator.comparing(side -> !yielding.test(side)))
                .sorted(Comparator.comparingLong(side -> problem.conditions(side).stream()
                        .filter(Condition::isDirichlet)
                        .count()))
                .toList();
    }
}
