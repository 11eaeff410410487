package org.pdae.assembly;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.model.Side;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Shape;

/** Chooses the equations that a boundary node keeps beside its conditions on values, so that together they fix its unknowns. */
final class RowChoice {
    private final Walls walls;
    private final Cell cell;
    private final Side last;
    private final WallEquations given;
    private final WallPoint point;
    private final List<Block> blocks;

    /** The unknowns that are differentiated most get the conditions first, and are extrapolated last. */
    private final List<Integer> preferred;

    private final Pivots pivots;

    /** The rows that are no equations, each with the unknown that it stands for. */
    private final Map<Integer, WallRow> others = new LinkedHashMap<>();

    private final List<WallRow> unplaced = new ArrayList<>();
    private List<WallRow> kept;

    RowChoice(Walls walls, Cell cell, WallEquations given) {
        this.walls = walls;
        this.cell = cell;
        this.given = given;
        last = cell.sides().get(cell.sides().size() - 1);
        point = given.point;
        blocks = walls.mesh().blocks();
        preferred = IntStream.range(0, blocks.size())
                .boxed()
                .sorted(Comparator.comparingInt(j -> -walls.order(blocks.get(j).name(), last)))
                .toList();
        pivots = new Pivots(preferred);
        placeConditions();
        List<WallRow> candidates = new ArrayList<>();
        for (WallRow row : given.equations()) {
            // An unknown whose own equation is of no use must not fall to one that has given way to a condition.
            usable(row).ifPresentOrElse(candidates::add, () -> reserve(row));
        }
        kept = independent(ranked(candidates));
        for (WallRow row : candidates) {
            if (cell.sides().size() == 1
                    && row.kind() == WallRow.Kind.BALANCE
                    && tier(row) == 1
                    && !isKept(row)
                    && given.isNeededBeside(row, kept)) {
                keepAnyway(row);
            }
        }
        for (WallRow dropped : candidates) {
            if (!isKept(dropped)) {
                settleSlopeBy(dropped);
            }
        }
        overrides().forEach(this::override);
        fillUp();
    }

    private boolean isKept(WallRow equation) {
        return kept.stream().anyMatch(row -> row.equation() == equation.equation());
    }

    /**
     * Where an unknown has its value and its slope given, as the moment at the free end of a beam at rest, its balance fixes the
     * next node. That says more than an equation whose slope would be a mere difference, and without it the condition is lost.
     */
    private void keepAnyway(WallRow balance) {
        kept.stream()
                .filter(row ->
                        (tier(row) == 2 || row.kind() == WallRow.Kind.TRANSPORT) && !given.isNeededBeside(row, kept))
                .max(Comparator.comparingInt(this::tier))
                .ifPresent(open -> kept = kept.stream()
                        .map(row -> row.equals(open) ? balance : row)
                        .toList());
    }

    private void reserve(WallRow useless) {
        if (useless.kind() == WallRow.Kind.LOCAL && pivots.open().size() > unplaced.size()) {
            pivots.add(
                            coefficients(useless),
                            j -> walls.order(blocks.get(j).name(), last) == 0
                                    && overrides().noneMatch(row -> coefficients(row)[j] != 0))
                    .ifPresent(j -> others.put(j, extrapolation(j)));
        }
    }

    private Stream<WallRow> overrides() {
        return given.conditions().stream().flatMap(List::stream).filter(row -> row.kind() == WallRow.Kind.OVERRIDE);
    }

    private double[] coefficients(WallRow row) {
        boolean binds = !row.isEquation() || tier(row) == 0;
        return point.coefficients(
                given.slopes.byDifferences(row.residual()),
                slot -> true,
                (slot, coefficient) -> binds && !slot.rate() && (!row.isEquation() || coefficient.isConstant()));
    }

    /** Those of an earlier side count only as far as the later ones leave room. */
    private void placeConditions() {
        for (int s = 0; s < given.conditions().size(); s++) {
            for (WallRow row : given.conditions().get(s)) {
                if (row.kind() == WallRow.Kind.CONDITION) {
                    Optional<Integer> pivot = pivots.add(coefficients(row));
                    pivot.ifPresent(j -> others.put(j, row));
                    if (pivot.isEmpty() && s == 0) {
                        unplaced.add(row);
                    }
                }
            }
        }
        Stream.concat(others.values().stream(), overrides()).forEach(row -> point.impose(row.residual()));
    }

    /** An equation such as v = u_t, with u given, takes the rate from the data. If only a hidden unknown needs it, it is left out. */
    private Optional<WallRow> usable(WallRow row) {
        if (point.spoils(row.residual())) {
            return Optional.empty();
        }
        List<Slot> slots = Slot.in(row.residual());
        if (row.kind() != WallRow.Kind.LOCAL
                || !row.hasRates()
                || slots.stream()
                        .anyMatch(slot -> slot.rate()
                                && (slot.operator() != null
                                        || point.rateOf(slot.block()).isEmpty()))) {
            return Optional.of(row);
        }
        return slots.stream()
                        .anyMatch(slot ->
                                blocks.indexOf(slot.block()) >= walls.problem().declared())
                ? Optional.empty()
                : Optional.of(row.with(row.residual()
                        .substitute(symbol -> symbol instanceof Slot slot && slot.rate()
                                ? point.rateOf(slot.block()).orElseThrow()
                                : Expr.of(symbol))));
    }

    /**
     * The equations in the order in which they deserve to stay. First come those without any derivative, then those that need
     * no further slope. Within each kind, one that advances what is still free precedes one that has only given values to advance.
     */
    private List<WallRow> ranked(List<WallRow> candidates) {
        Pivots fixed = new Pivots(preferred);
        others.values().forEach(row -> {
            if (!row.hasRates() || fixed.add(rates(row)).isEmpty()) {
                fixed.add(coefficients(row));
            }
        });
        Map<Integer, Integer> rank = new HashMap<>();
        List<WallRow> sorted = candidates.stream()
                .sorted(Comparator.comparingInt(this::tier)
                        .thenComparing(this::flowsIn)
                        .thenComparing(this::advancesGiven))
                .toList();
        for (WallRow row : sorted) {
            boolean leads = tier(row) == 0
                    ? fixed.add(coefficients(row)).isPresent()
                    : row.hasRates() && fixed.add(rates(row)).isPresent();
            rank.put(row.equation(), leads ? 0 : row.hasRates() ? 2 : 1);
        }
        return sorted.stream()
                .sorted(Comparator.comparingInt(this::tier).thenComparing(row -> rank.getOrDefault(row.equation(), 0)))
                .toList();
    }

    private boolean advancesGiven(WallRow row) {
        return others.keySet().stream().anyMatch(j -> rates(row)[j] != 0);
    }

    private double[] rates(WallRow row) {
        return point.coefficients(row.residual(), Slot::rate, (slot, coefficient) -> true);
    }

    private int tier(WallRow row) {
        if (row.kind() == WallRow.Kind.LOCAL && !row.hasRates() && !row.differences(axis -> true)) {
            return 0;
        }
        return row.kind() == WallRow.Kind.BALANCE
                        && !WallSlope.in(row.residual()).isEmpty()
                ? 2
                : 1;
    }

    /**
     * Whether an equation of first order carries a given unknown inwards from this side. If it has no time derivative, it does so
     * unless that unknown is given on both sides, and so is one of a pair that stands for a second derivative.
     */
    private boolean flowsIn(WallRow row) {
        Expr principal = walls.problem().equations().get(row.equation()).withFrozenFluxes();
        return row.kind() == WallRow.Kind.TRANSPORT
                && others.values().stream()
                        .flatMap(condition -> Slot.in(condition.residual()).stream())
                        .map(slot -> Jet.of(slot.block().name()))
                        .anyMatch(u -> {
                            double transport = point.value(principal.partial(u.d(last.normal())));
                            double capacity = point.value(principal.partial(u.d(Coordinate.T)));
                            boolean twice = walls.problem().conditions(last.opposite()).stream()
                                    .anyMatch(c -> c.residual().dependsOn(u));
                            return row.hasRates()
                                    ? transport * capacity * (last.isHigh() ? -1 : 1) > 0
                                    : (transport != 0) != twice;
                        });
    }

    private List<WallRow> independent(List<WallRow> ranked) {
        List<WallRow> chosen = new ArrayList<>();
        for (WallRow row : ranked) {
            if (pivots.open().size() > unplaced.size()) {
                pivots.add(coefficients(row)).ifPresent(j -> chosen.add(bracketed(row, blocks.get(j))));
            }
        }
        return chosen;
    }

    /**
     * A given value may have to be reached across a plateau, as an enthalpy is from a temperature, or at a multiple root, as in v^3 = u.
     * Newton's method fails on both, so such an equation is solved outright, beginning at the next node's value.
     */
    private WallRow bracketed(WallRow row, Block unknown) {
        Slot own = new Slot(unknown, false, null);
        if (tier(row) > 0 || row.residual().isAffineIn(own::equals)) {
            return row;
        }
        Expr slope = row.residual().partial(own);
        boolean flat = new Shape(slope, own::equals).switches()
                || slope.substitute(own, Expr.ZERO).isZero();
        Predicate<Slot> isGiven = slot -> Stream.concat(others.values().stream(), overrides())
                .anyMatch(condition -> condition.residual().dependsOn(slot));
        if (!flat || isGiven.test(own) || !Slot.in(row.residual()).stream().allMatch(isGiven.or(own::equals))) {
            return row;
        }
        Expr next = Expr.of(own)
                .plus(given.operators
                        .rise(Jet.of(unknown.name()), last.axis(), 0)
                        .times(last.isHigh() ? -1 : 1));
        return row.with(Expr.of(own).minus(NearestRoot.of(row.residual(), own, next)));
    }

    /** The equation that has given way still tells the flux through the wall, which the others may share. */
    private void settleSlopeBy(WallRow dropped) {
        WallSlope.in(dropped.residual()).stream()
                .filter(slope -> dropped.kind() == WallRow.Kind.BALANCE && !given.slopes.isSettled(slope))
                .min(Comparator.comparing((WallSlope slope) -> slope.axis() != last.axis())
                        .thenComparing(
                                slope -> !dropped.residual().partial(slope).isConstant()))
                .ifPresent(slope -> kept = given.slopes.byEquation(dropped, slope, kept));
    }

    private void override(WallRow condition) {
        Pivots fixed = new Pivots(preferred);
        others.values().forEach(row -> fixed.add(coefficients(row)));
        Optional<Integer> pivot = fixed.add(coefficients(condition));
        if (pivot.isEmpty()) {
            return;
        }
        int j = pivot.get();
        if (!pivots.open().contains(j) || others.size() + unplaced.size() + kept.size() == blocks.size()) {
            Optional<WallRow> own = kept.stream()
                    .filter(row -> coefficients(row)[j] != 0 && isSolvableWithout(row, condition))
                    .min(Comparator.comparing((WallRow row) -> rates(row)[j] == 0)
                            .thenComparing(WallRow::hasRates)
                            .thenComparing(WallRow::kind));
            if (own.isEmpty()) {
                return;
            }
            kept = kept.stream().filter(row -> !row.equals(own.get())).toList();
        }
        others.put(j, condition);
    }

    private boolean isSolvableWithout(WallRow equation, WallRow condition) {
        Pivots trial = new Pivots(preferred);
        return Stream.of(others.values(), List.of(condition), kept)
                .flatMap(Collection::stream)
                .filter(row -> !row.equals(equation))
                .allMatch(row -> trial.add(coefficients(row)).isPresent());
    }

    private void fillUp() {
        Deque<WallRow> waiting = new ArrayDeque<>(unplaced);
        for (int j : pivots.open()) {
            if (!others.containsKey(j) && others.size() + kept.size() < blocks.size()) {
                others.put(j, waiting.isEmpty() ? extrapolation(j) : waiting.remove());
            }
        }
    }

    /** For what nothing fixes: its second difference vanishes or, with a single interior node, its first. A staggered pressure is shown there, and so follows a parabola. */
    private WallRow extrapolation(int unknown) {
        boolean shown = walls.mesh().isStaggeredAcross(last)
                && walls.order(blocks.get(unknown).name(), last) == 0;
        int reach =
                Math.min(shown ? 3 : 2, walls.mesh().grid().axis(last.axis()).points());
        Expr difference = given.operators.oneSided(Jet.of(blocks.get(unknown).name()), last, reach, reach);
        return new WallRow(difference.times(1 / Slot.in(difference).get(0).weight(0)), WallRow.Kind.EXTRAPOLATION, -1);
    }

    /** An equation keeps its place among the rows, and any other row takes that of its unknown if it can. */
    Wall wall() {
        Map<Integer, WallRow> rows = new TreeMap<>();
        kept.forEach(row -> rows.put(row.equation(), row.with(given.slopes.byDifferences(row.residual()))));
        List<WallRow> displaced = others.entrySet().stream()
                .filter(other -> rows.putIfAbsent(other.getKey(), other.getValue()) != null)
                .map(Map.Entry::getValue)
                .toList();
        displaced.forEach(row -> rows.put(
                IntStream.range(0, blocks.size())
                        .filter(i -> !rows.containsKey(i))
                        .findFirst()
                        .orElseThrow(),
                row));
        List<WallRow> all = List.copyOf(rows.values());
        Map<Block, Expr> completion = completion(all);
        Set<Block> held = new HashSet<>(given.slopes.switches() ? blocks : completion.keySet());
        others.forEach((j, row) -> {
            if (!row.hasRates()) {
                held.add(blocks.get(j));
            }
        });
        return new Wall(cell, all, completion, held, given.slopes);
    }

    /** A balance is left to the steps, since solving it for a boundary value would magnify rounding. */
    private Map<Block, Expr> completion(List<WallRow> rows) {
        List<WallRow> outright = rows.stream()
                .filter(row -> !row.hasRates()
                        && row.kind() != WallRow.Kind.BALANCE
                        && !row.differences(axis -> cell.across(axis).isEmpty())
                        && !row.residual().dependsOnAny(Borrowed::isForeign))
                .sorted(Comparator.comparing(WallRow::isEquation))
                .toList();
        boolean whole = outright.size() == rows.size();
        Pivots solved = new Pivots(preferred);
        Map<Block, Expr> completion = new LinkedHashMap<>();
        for (WallRow row : outright) {
            boolean free = whole || !row.isEquation() || row.kind() == WallRow.Kind.POLE;
            if (free || row.kind() == WallRow.Kind.TRANSPORT) {
                solved.add(coefficients(row), j -> free || onlyFollows(j, rows))
                        .ifPresent(j -> completion.put(blocks.get(j), row.residual()));
            }
        }
        return completion;
    }

    private boolean onlyFollows(int unknown, List<WallRow> rows) {
        return walls.order(blocks.get(unknown).name(), last) == 0
                && rows.stream().allMatch(row -> rates(row)[unknown] == 0);
    }
}
