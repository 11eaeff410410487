package org.pdae.analyzers.start;

import java.util.List;
import java.util.function.Consumer;
import org.pdae.analyzers.frozen.Point;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.api.Numbers;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.expression.Expr;

/** Warns where initial values and boundary conditions disagree. The solution then has a layer there, and is found all the same. */
public final class Corners {
    /** A round figure. Smooth data that miss an equation do so nearly everywhere, so a few points show it. */
    private static final int SAMPLES = 16;

    /** A mismatch below this share of the terms passes, as that of a constant typed to seven digits should. */
    private static final double TOLERATED = 1e-6;

    private Corners() {}

    /** Looks at each condition whose unknowns all have initial values. */
    public static void check(Subject subject, Consumer<String> warn) {
        Problem problem = subject.problem();
        for (Side side : problem.sides()) {
            for (Condition condition : problem.conditions(side)) {
                double mismatch = mismatch(subject, condition);
                if (mismatch > 0) {
                    boolean onValue = condition.isDirichlet()
                            && condition.residual().jets().size() == 1;
                    warn.accept("on the " + subject.name(side) + " the initial values miss the condition on "
                            + subject.unknownsIn(condition) + " by " + Numbers.show(mismatch, 3)
                            + (onValue ? "" : " in that condition's units")
                            + "; the condition wins, and the first steps are less accurate near that corner");
                }
            }
        }
    }

    /** By how much the initial values miss a condition; 0 if they cannot tell. */
    static double mismatch(Subject subject, Condition condition) {
        Problem problem = subject.problem();
        // The symmetry about an axis comes from an equation, and is nothing that the user has given.
        boolean ofAxis = !condition.derived()
                && problem.equations().stream()
                        .anyMatch(equation -> equation.origin().equals(condition.origin()));
        if (ofAxis || !isGiven(problem, condition.residual())) {
            return 0;
        }
        List<Point> inside = samples(subject);
        List<Point> along = inside.stream()
                .limit(problem.domain().size() == 1 ? 1 : inside.size())
                .map(point -> point.on(condition.side()))
                .toList();
        return mismatch(condition.residual(), along, inside);
    }

    /** Whether they visibly miss an equation without rates. */
    static boolean missesAConstraint(Subject subject) {
        List<Point> points = samples(subject);
        return subject.problem().equations().stream()
                .map(equation -> equation.residual().expanded())
                .anyMatch(residual -> isGiven(subject.problem(), residual) && mismatch(residual, points, points) > 0);
    }

    private static boolean isGiven(Problem problem, Expr residual) {
        return residual.jets().stream()
                .allMatch(jet -> jet.t() == 0 && problem.initial().containsKey(jet.unknown()));
    }

    /** The points at which the initial values are looked at. */
    private static List<Point> samples(Subject subject) {
        return subject.spread(SAMPLES, false, true);
    }

    /** By how much the initial values miss an equation at some points; 0 if that is little against their size inside. */
    private static double mismatch(Expr residual, List<Point> at, List<Point> inside) {
        double scale = residual.jets().stream()
                .mapToDouble(jet -> largest(residual.partial(jet), at) * largest(Expr.of(jet), inside))
                .sum();
        return largest(residual, at) > TOLERATED * scale ? largest(residual, at) : 0;
    }

    private static double largest(Expr e, List<Point> points) {
        return points.stream()
                .mapToDouble(point -> Math.abs(e.evaluate(point)))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }
}
