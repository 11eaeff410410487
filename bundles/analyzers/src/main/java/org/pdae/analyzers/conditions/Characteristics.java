package org.pdae.analyzers.conditions;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pdae.analyzers.algebra.Echelon;
import org.pdae.analyzers.algebra.Fuzzy;
import org.pdae.analyzers.algebra.Pencil;
import org.pdae.analyzers.frozen.BoundaryKind;
import org.pdae.analyzers.frozen.Linearized;
import org.pdae.analyzers.frozen.Point;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.api.internal.phases.Refusals;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Jet;

/**
 * Counts the conditions that each group of coupled unknowns needs along one axis. Solutions exp(st + μx) that decay
 * away from a side as s grows need a condition there; those whose μ stays bounded may have theirs on either side.
 */
final class Characteristics {
    /** The first s, per length of the run: large enough for time derivatives to lead, and no round number. */
    private static final double RATE = 1.37e3;

    /** The second s is so many times the first. A root of diffusion then rises tenfold, and one of transport more. */
    private static final double FASTER = 100;

    /** A root rises with s if it grows by this factor, which lies well between 1 and the 10 of diffusion. */
    private static final double RISE = 2;

    /** A real part of this share of its root is a decay, rising or not. A round figure; diffusion has 0.7 to 1. */
    private static final double STEEP = 0.1;

    /** A real part below this share of its root may be rounding, which a double root has from 1e-8 on. */
    private static final double ROUNDING = 1e-6;

    /** Small roots inherit rounding from the largest, so they count as this share of it at least. A round figure. */
    private static final double SMALLEST_ROOT = 1e-3;

    private final Subject subject;
    private final Problem problem;
    private final Linearized equations;
    private final List<Side> sides;
    private final Coordinate x;

    private record Roots(int directed, int neutral) {}

    Characteristics(Subject subject, Side low) {
        this.subject = subject;
        problem = subject.problem();
        equations = subject.equations();
        sides = List.of(low, low.opposite());
        x = low.normal();
    }

    void check(Refusals refusals) {
        groups().forEach(group -> refusals.check(() -> check(group)));
    }

    /** Unknowns are coupled by derivatives in one equation, by any term of a helper's, of a stream function's or of one with none in space, and by a condition. */
    private Collection<List<Integer>> groups() {
        int[] label = IntStream.range(0, problem.unknowns().size()).toArray();
        Stream.concat(
                        IntStream.range(0, label.length).mapToObj(this::coupledBy),
                        sides.stream()
                                .flatMap(side -> problem.conditions(side).stream())
                                .map(condition -> condition.residual().jets().stream()
                                        .map(jet -> problem.unknowns().indexOf(jet.unknown()))
                                        .toList()))
                .forEach(joined -> {
                    Set<Integer> labels = joined.stream().map(j -> label[j]).collect(Collectors.toSet());
                    Arrays.setAll(label, j -> labels.contains(label[j]) ? Collections.min(labels) : label[j]);
                });
        return IntStream.range(0, label.length)
                .boxed()
                .collect(Collectors.groupingBy(j -> label[j], TreeMap::new, Collectors.toList()))
                .values();
    }

    private List<Integer> coupledBy(int row) {
        List<Linearized.Term> terms =
                equations.terms().stream().filter(term -> term.row() == row).toList();
        boolean local = isHelper(row)
                || terms.stream().anyMatch(this::hasBothConditions)
                || terms.stream().noneMatch(term -> term.jet().order(x) > 0);
        return terms.stream()
                .filter(term -> local || term.jet().t() + term.jet().order(x) > 0)
                .map(Linearized.Term::unknown)
                .toList();
    }

    /** Whether a second derivative has its value and its slope given, as a stream function has. One of them is then for what else stands in its equation. */
    private boolean hasBothConditions(Linearized.Term term) {
        return term.jet().order(x) == 2
                && sides.stream()
                        .anyMatch(side -> problem.conditions(side).stream()
                                        .filter(c -> c.residual().jets().stream()
                                                .allMatch(jet -> jet.unknown()
                                                        .equals(term.jet().unknown())))
                                        .count()
                                > 1);
    }

    /** A helper's equation has the number of its unknown. */
    private boolean isHelper(int number) {
        return subject.wording().helpers().containsKey(problem.unknowns().get(number));
    }

    private void check(List<Integer> group) {
        List<Integer> rows = IntStream.range(0, problem.unknowns().size())
                .filter(i -> coupledBy(i).stream().anyMatch(group::contains))
                .boxed()
                .toList();
        List<Linearized.Term> terms = equations.terms().stream()
                .filter(term -> rows.contains(term.row()) && term.jet().order(x) > 0)
                .toList();
        List<Integer> active =
                terms.stream().map(Linearized.Term::unknown).distinct().sorted().toList();
        boolean secondOrder = active.stream().allMatch(j -> equations.has(j, jet -> jet.order(x) == 2));
        // A flow that depends on time or on the solution may turn round. Beside a third derivative it decides nothing.
        boolean dispersive = group.stream().anyMatch(this::isHelper);
        boolean turns = !secondOrder
                && terms.stream()
                        .filter(term -> !dispersive || isHelper(term.unknown()))
                        .anyMatch(term -> term.coefficient().dependsOnAny(s -> s == Coordinate.T || s instanceof Jet));
        if (active.isEmpty()
                || rows.size() != group.size()
                || turns
                || (!secondOrder
                        && problem.manufactured()
                        && problem.conditions().stream().anyMatch(Condition::derived))) {
            return;
        }
        String names = subject
                .wording()
                .unknowns(active.stream().map(problem.unknowns()::get).toList())
                .stream()
                .filter(problem.declaredUnknowns()::contains)
                .collect(Collectors.joining(", "));
        int given = 0;
        int least = 0;
        int most = 0;
        int neutral = Integer.MAX_VALUE;
        for (Side side : sides) {
            // A velocity that vanishes on the side itself needs no condition there, and may have one.
            Optional<Roots> beside = roots(group, rows, side, subject.beside(side));
            if (beside.isEmpty()) {
                return;
            }
            Roots roots = beside.get();
            Roots on = secondOrder
                    ? roots
                    : roots(group, rows, side, subject.generic().on(side)).orElse(roots);
            List<Condition> own = BoundaryKind.effective(problem, equations, side).stream()
                    .filter(c -> !c.derived() || c.isDirichlet())
                    .filter(c -> c.residual().jets().stream()
                            .anyMatch(jet -> group.contains(problem.unknowns().indexOf(jet.unknown()))))
                    .toList();
            // The scheme can use every value that enters a second difference, even one that the equations would fix.
            int second = secondOrder && own.stream().allMatch(Condition::isDirichlet)
                    ? active.size()
                    : secondRank(rows, side);
            int needed = Math.min(roots.directed, on.directed);
            require(side, names, own.size(), needed, Math.max(second, roots.directed + roots.neutral));
            neutral = Math.min(neutral, Math.min(roots.neutral, on.neutral));
            given += own.size();
            least += needed;
            most += Math.max(second, roots.directed);
        }
        boolean steadyFirstOrder = terms.stream().noneMatch(term -> term.jet().order(x) == 2);
        if (given < least + neutral || (steadyFirstOrder && given > most + neutral)) {
            throw subject.settings()
                    .get("boundary")
                    .refuse(
                            "the " + subject.name(sides.get(0)).replaceFirst(" side$", "") + " and "
                                    + subject.name(sides.get(1)).replaceFirst(" side$", " sides")
                                    + " together have too "
                                    + (given < least + neutral ? "few" : "many") + " conditions for " + names + ": "
                                    + given + " instead of " + (least + neutral),
                            "");
        }
    }

    private int secondRank(List<Integer> rows, Side side) {
        List<Fuzzy[]> matrix = subject.secondOrderRows(side);
        return Echelon.of(
                        rows.stream().map(matrix::get).toList(),
                        problem.unknowns().size())
                .rank();
    }

    private void require(Side side, String names, int given, int least, int most) {
        if (given < least) {
            throw subject.origin(side)
                    .refuse(
                            "the " + subject.name(side) + " has too few conditions for " + names + ": " + given
                                    + " instead of " + least,
                            "Whatever diffuses or flows in there needs a condition, and a third derivative two on one of its sides.");
        }
        if (given > most) {
            throw subject.origin(side)
                    .refuse(
                            "the " + subject.name(side) + " has too many conditions for " + names + ": " + given
                                    + " instead of " + most,
                            "Remove one. What only flows out there takes none, and a fourth derivative two.");
        }
    }

    private Optional<Roots> roots(List<Integer> group, List<Integer> rows, Side side, Point point) {
        Linearized.Frozen frozen = equations.at(point);
        if (!frozen.isFinite()) {
            return Optional.empty();
        }
        double s = RATE / (problem.end() - problem.start());
        return exponents(frozen, group, rows, s)
                .flatMap(slow -> exponents(frozen, group, rows, FASTER * s)
                        .filter(fast -> fast.size() == slow.size())
                        .map(fast -> count(slow, fast, side)));
    }

    /** The same roots at two values of s, each by rising magnitude. */
    private static Roots count(List<Complex> slow, List<Complex> fast, Side side) {
        List<Complex> directed = IntStream.range(0, fast.size())
                .filter(k -> hasDirection(slow.get(k), fast.get(k), fast.get(fast.size() - 1)))
                .mapToObj(fast::get)
                .toList();
        long decayingInward = directed.stream()
                .filter(mu -> (mu.getReal() > 0) == side.isHigh())
                .count();
        return new Roots((int) decayingInward, fast.size() - directed.size());
    }

    private static boolean hasDirection(Complex slow, Complex fast, Complex largest) {
        double decay = Math.abs(fast.getReal());
        boolean rises = fast.abs() > RISE * slow.abs();
        // A wave whose decay does not rise with s, as in backward diffusion with a drift, has no direction.
        boolean decays = decay > Math.min(STEEP * fast.abs(), RISE * Math.abs(slow.getReal()));
        boolean aboveRounding = decay > ROUNDING * Math.max(fast.abs(), SMALLEST_ROOT * largest.abs());
        return rises && decays && aboveRounding;
    }

    /** The roots μ of det(B₂μ² + B₁μ + B₀), by rising magnitude, from its companion pencil. */
    private Optional<List<Complex>> exponents(
            Linearized.Frozen frozen, List<Integer> group, List<Integer> rows, double s) {
        return Optional.of(frozen.companion(rows, group, x, jet -> Math.pow(s, jet.t())))
                .filter(Pencil::isRegular)
                .map(p -> p.eigenvalues().stream()
                        .sorted(Comparator.comparingDouble(Complex::abs))
                        .toList());
    }
}
