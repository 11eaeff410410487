package org.pdae.orchestrator.stepping;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pdae.api.internal.cells.Balances;
import org.pdae.api.internal.model.BreakKind;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.expression.Break;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.orchestrator.trajectory.Trajectory;

/**
 * The span between two times that steps must hit: requested output times, and the jumps and kinks of the data.
 *
 * @param earliest with {@code latest}, the times between which the data are smooth; they are taken from there alone
 * @param output whether its end is an output time
 */
record Segment(double from, double to, double earliest, double latest, Onset onset, boolean output) {
    /** The steps after a jump as a share of the segment, at index 1, 2 and above. The higher it is, the more a short step magnifies rounding. */
    private static final double[] SETTLING = {1e-8, 1e-6, 1e-4};

    /** What the data do where a segment starts. */
    enum Onset {
        SMOOTH,
        KINK,
        JUMP
    }

    static List<Segment> cut(Model model, double[] requested) {
        NavigableMap<Double, Boolean> stops =
                new TreeMap<>(Map.of(model.start(), false, model.end(), requested.length == 0));
        Arrays.stream(requested).forEach(time -> stops.put(time, true));
        double rounding = Trajectory.shortestStep(Math.max(Math.abs(model.start()), Math.abs(model.end())));
        NavigableMap<Double, Break> breaks = new TreeMap<>();
        Set<Double> jumps = new HashSet<>();
        for (Problem box : model.boxes()) {
            for (Expr data : rows(box)) {
                for (Break at : data.breaks(Coordinate.T, model.start(), model.end())) {
                    double stop = Objects.requireNonNullElse(stops.ceilingKey(at.after() - rounding), model.end());
                    stop = stop <= at.after() + rounding ? stop : shorter(at.before(), at.after());
                    stops.putIfAbsent(stop, false);
                    breaks.merge(
                            stop,
                            at,
                            (a, b) -> new Break(Math.min(a.before(), b.before()), Math.max(a.after(), b.after())));
                    // One point will do: a jump that is missed there only costs the first step some accuracy.
                    if (BreakKind.of(data, at, Coordinate.T, box, 1) != BreakKind.KINK) {
                        jumps.add(stop);
                    }
                }
            }
        }
        return stops.headMap(model.end()).keySet().stream()
                .map(from -> {
                    double to = stops.higherKey(from);
                    return new Segment(
                            from,
                            to,
                            Optional.ofNullable(breaks.floorEntry(from))
                                    .map(at -> at.getValue().after())
                                    .orElse(Double.NEGATIVE_INFINITY),
                            Optional.ofNullable(breaks.ceilingEntry(to))
                                    .map(at -> at.getValue().before())
                                    .orElse(Double.POSITIVE_INFINITY),
                            from == model.start() || !breaks.containsKey(from)
                                    ? Onset.SMOOTH
                                    : jumps.contains(from) ? Onset.JUMP : Onset.KINK,
                            stops.getOrDefault(to, false));
                })
                .toList();
    }

    /** A switch in place and time is one in time alone for a boundary node that keeps its equation. */
    private static List<Expr> rows(Problem box) {
        Set<Expr> moving = box.equations().stream()
                .map(equation -> equation.residual().expanded())
                .filter(residual -> residual.dependsOn(Coordinate.T) && residual.dependsOnAny(Balances::isPlace))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (Side side : box.sides()) {
            if (box.conditions(side).stream().filter(Condition::isDirichlet).count() < box.declared()) {
                moving.addAll(moving.stream()
                        .map(residual -> Problems.onSide(box, side, residual))
                        .toList());
            }
        }
        return Stream.concat(
                        Problems.residualsInPlace(box).stream()
                                .flatMap(Reduction::parts)
                                .map(Expr::expanded),
                        moving.stream())
                .distinct()
                .toList();
    }

    /** Of two neighbouring numbers, the one that the user has typed. */
    private static double shorter(double a, double b) {
        return Double.toString(a).length() <= Double.toString(b).length() ? a : b;
    }

    boolean hasImpulse(int index) {
        return onset == Onset.JUMP || index >= 2;
    }

    /** Brings the state to the other side of a jump, or at high index of a kink. */
    void makeConsistent(Trajectory run, int index) {
        if (hasImpulse(index)) {
            double share = SETTLING[Math.max(1, Math.min(index, SETTLING.length)) - 1];
            Impulses.pass(
                    run,
                    Math.max(1, index),
                    share * Math.min(to - run.time(), run.plan().steps().step()),
                    to);
        }
    }
}
