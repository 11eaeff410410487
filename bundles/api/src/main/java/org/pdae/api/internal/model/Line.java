package org.pdae.api.internal.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.model.Extent;
import org.pdae.api.space.Axis;
import org.pdae.expression.Expr;

/**
 * A coordinate whose nodes some boxes share: one of the domain, or one of those particles that see each other along it.
 *
 * @param edges the ends of the regions on it, which must be nodes
 */
public record Line(Extent extent, List<Double> edges, Set<Integer> boxes) {
    /** A stretch between two edges has a node inside. */
    public static final int FEWEST_CELLS = 2;

    /** However thin it is, a stretch gets this part of an equal share of the cells. */
    private static final double LEAST_SHARE = 1.0 / 3;

    /** Cells are shared out in pairs, fours and so on while a stretch has so many of those on average. Coarser grids then have its nodes. */
    private static final int FEWEST_GROUPS = 4;

    private static final int HALVINGS = 52;

    /** Returns those of a model with regions. */
    public static List<Line> all(Model model) {
        Regions regions = model.regions();
        List<Place> places =
                model.boxes().stream().map(box -> Place.of(box.domain())).toList();
        List<Line> lines = new ArrayList<>();
        regions.axes().forEach((letter, axis) -> {
            List<Integer> boxes = IntStream.range(0, places.size())
                    .filter(b -> places.get(b).along(letter).isPresent())
                    .boxed()
                    .toList();
            if (axis < regions.domain().size()) {
                lines.add(of(
                        regions.domainOf(regions.whole()).get(axis),
                        regions.named().values(),
                        boxes));
                return;
            }
            for (Set<Integer> group : linked(model, boxes, axis)) {
                List<Place> own = group.stream().map(places::get).toList();
                Stream<Place> conditions = regions.named().values().stream()
                        .filter(region ->
                                !places.contains(region) && own.stream().anyMatch(region::overlaps));
                lines.add(of(
                        Place.around(own, letter),
                        Stream.concat(own.stream(), conditions).toList(),
                        group));
            }
        });
        return lines;
    }

    private static Line of(Extent extent, Collection<Place> regions, Collection<Integer> boxes) {
        return new Line(
                extent, DoubleStream.of(Regions.edges(extent, regions)).boxed().toList(), Set.copyOf(boxes));
    }

    /** Some boxes, in groups of those that read each other's values along an axis. */
    private static List<Set<Integer>> linked(Model model, List<Integer> boxes, int axis) {
        List<Set<Integer>> groups =
                new ArrayList<>(boxes.stream().<Set<Integer>>map(Set::of).toList());
        BiConsumer<Integer, Expr> link = (box, e) -> Foreign.in(e).stream()
                .filter(own -> own.axes().contains(axis))
                .forEach(own -> join(groups, box, model.boxOf(own.name())));
        for (int b = 0; b < model.boxes().size(); b++) {
            for (Expr residual : model.boxes().get(b).residuals()) {
                link.accept(b, residual);
                for (Reduction own : Reduction.in(residual)) {
                    link.accept(model.boxOf(own), own.integrand());
                    join(groups, b, model.boxOf(own));
                }
            }
        }
        return groups;
    }

    private static void join(List<Set<Integer>> groups, int first, int second) {
        List<Set<Integer>> own = groups.stream()
                .filter(group -> group.contains(first) || group.contains(second))
                .toList();
        if (own.size() == 2) {
            groups.remove(own.get(1));
            groups.set(
                    groups.indexOf(own.get(0)),
                    own.stream().flatMap(Set::stream).collect(Collectors.toCollection(TreeSet::new)));
        }
    }

    /** Returns the name of its coordinate. */
    public String letter() {
        return extent.letter();
    }

    /** Returns the number of stretches between its edges. */
    public int stretches() {
        return edges.size() - 1;
    }

    /** Returns its nodes with so many cells in each stretch. */
    public Axis evenly(int cells) {
        return nodes(IntStream.generate(() -> cells).limit(stretches()).toArray(), marks(s -> s), s -> s);
    }

    /**
     * Returns its nodes for some cells in all, graded by a rising map of [0, 1] onto itself.
     *
     * @param like the line whose stretches decide how the cells are shared out: itself, or one whose edges lie near its own
     */
    public Axis nodes(int cells, DoubleUnaryOperator map, Line like) {
        double[] marks = like.marks(map);
        return nodes(
                shares(
                        cells,
                        IntStream.range(0, stretches())
                                .mapToDouble(k -> Math.max(marks[k + 1] - marks[k], LEAST_SHARE / stretches()))
                                .toArray()),
                marks(map),
                map);
    }

    /** The arguments at which a map reaches the edges. */
    private double[] marks(DoubleUnaryOperator map) {
        return edges.stream()
                .mapToDouble(edge -> {
                    double share = (edge - extent.low()) / extent.length();
                    double s = 0;
                    for (int k = 1; k <= HALVINGS; k++) {
                        s += map.applyAsDouble(s + Math.scalb(1.0, -k)) <= share ? Math.scalb(1.0, -k) : 0;
                    }
                    return share == 0 || share == 1 || map.applyAsDouble(share) == share ? share : s;
                })
                .toArray();
    }

    /** Each further cell goes to where the cells are widest. */
    private static int[] shares(int cells, double[] weights) {
        if (cells % 2 == 0 && cells / 2 >= FEWEST_GROUPS * weights.length) {
            return IntStream.of(shares(cells / 2, weights)).map(own -> 2 * own).toArray();
        }
        double total = DoubleStream.of(weights).sum();
        int[] shares = DoubleStream.of(weights)
                .mapToInt(own -> FEWEST_CELLS
                        + (int) Math.max(0, (cells - FEWEST_CELLS * weights.length) * own / total - FEWEST_CELLS))
                .toArray();
        for (int left = cells - IntStream.of(shares).sum(); left > 0; left--) {
            shares[
                    IntStream.range(0, shares.length)
                            .boxed()
                            .max(Comparator.comparingDouble(k -> weights[k] / (shares[k] + 0.5)))
                            .orElseThrow()]++;
        }
        return shares;
    }

    private Axis nodes(int[] cells, double[] marks, DoubleUnaryOperator map) {
        DoubleStream.Builder nodes = DoubleStream.builder();
        for (int k = 0; k < cells.length; k++) {
            nodes.add(edges.get(k));
            for (int i = 1; i < cells[k]; i++) {
                nodes.add(extent.low()
                        + extent.length() * map.applyAsDouble(marks[k] + (marks[k + 1] - marks[k]) * i / cells[k]));
            }
        }
        return Axis.through(extent, nodes.add(extent.high()).build().toArray());
    }
}
