package org.pdae.solvers.nodal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Place;
import org.pdae.api.model.Problem;
import org.pdae.expression.Coordinate;

/**
 * An order in which eliminating the values fills in little. Particles come first, shell by shell and all side by side, so that no
 * step waits for the one before. The domain follows, along a line or by nested dissection, and last what has no place in it.
 */
final class EliminationOrder {
    /** So few values are not worth dissecting. */
    private static final int LEAF = 12;

    /** Up to three times too many entries of the factors, by value and unknown: on a line, per doubling of a square's side, and per node along a cube's. */
    private static final int[] FILL = {4, 4, 12, 28};

    private final List<Block> particles = new ArrayList<>();
    private final List<Block> placed = new ArrayList<>();
    private final List<Block> rest = new ArrayList<>();
    private final IntStream.Builder order = IntStream.builder();

    EliminationOrder(Model model, Layout layout) {
        List<String> domain = Place.of(model.domain()).letters();
        for (Problem box : model.boxes()) {
            boolean inDomain =
                    !box.domain().isEmpty() && Place.of(box.domain()).letters().containsAll(domain);
            int last = box.domain().size() - 1;
            boolean apart = last >= domain.size()
                    && box.equations().stream()
                            .flatMap(e -> e.residual().expanded().jets().stream())
                            .allMatch(jet -> jet.spaceOrder() == jet.order(Coordinate.ofAxis(last)));
            box.unknowns().forEach(name -> (!inDomain ? rest : apart ? particles : placed).add(layout.block(name)));
        }
    }

    /** Whether the domain is a box without particles, on which dense fronts are far faster than this order. */
    boolean suitsFronts() {
        return particles.isEmpty()
                && placed.stream().anyMatch(block -> block.mesh().dimensions() > 1);
    }

    /** Roughly how many the factors will have. */
    double entries() {
        int dimensions = placed.stream()
                .mapToInt(block -> block.mesh().dimensions())
                .max()
                .orElse(0);
        double values = placed.stream().mapToDouble(Block::size).sum();
        double side = Math.pow(values, 1.0 / Math.max(1, dimensions));
        return FILL[1] * particles.stream().mapToDouble(Block::size).sum()
                + FILL[dimensions]
                        * values
                        * (dimensions < 2 ? placed.size() : dimensions == 2 ? Math.log(side) / Math.log(2) : side);
    }

    /** All places of the layout. */
    int[] places() {
        addParticles();
        int[] places = placed.stream()
                .flatMapToInt(block -> IntStream.range(block.offset(), block.end()))
                .toArray();
        int dimensions = placed.stream()
                .mapToInt(block -> block.mesh().dimensions())
                .max()
                .orElse(0);
        dissect(
                IntStream.range(0, places.length).toArray(),
                IntStream.range(0, dimensions).mapToObj(this::ranks).toList(),
                places);
        rest.forEach(block -> IntStream.range(block.offset(), block.end()).forEach(order));
        return order.build().toArray();
    }

    /** The values of a block that share their last coordinate. */
    private record Shell(Block block, int first, int size) {
        double radius() {
            return block.coordinate(first, block.mesh().dimensions() - 1);
        }
    }

    private void addParticles() {
        particles.stream()
                .flatMap(block -> {
                    int size = block.mesh().stride(block.mesh().dimensions() - 1);
                    return IntStream.range(0, block.size() / size).mapToObj(k -> new Shell(block, k * size, size));
                })
                .sorted(Comparator.comparingInt(
                                (Shell shell) -> -shell.block.mesh().dimensions())
                        .thenComparingDouble(Shell::radius))
                .forEach(shell ->
                        IntStream.range(0, shell.size).forEach(k -> order.add(shell.block.place(shell.first + k))));
    }

    /** For each value in the domain, the number of its coordinate among all that occur. One that lacks the axis lies beyond them. */
    private int[] ranks(int axis) {
        double[] coordinates = placed.stream()
                .flatMapToDouble(block -> IntStream.range(0, block.size())
                        .mapToDouble(point -> axis < block.mesh().dimensions()
                                ? block.coordinate(point, axis)
                                : Double.POSITIVE_INFINITY))
                .toArray();
        double[] distinct = DoubleStream.of(coordinates).sorted().distinct().toArray();
        return DoubleStream.of(coordinates)
                .mapToInt(x -> Arrays.binarySearch(distinct, x))
                .toArray();
    }

    /** The two halves come first, and then the nodes that part them. */
    private void dissect(int[] values, List<int[]> ranks, int[] places) {
        if (values.length == 0) {
            return;
        }
        Function<int[], IntSummaryStatistics> range =
                along -> IntStream.of(values).map(k -> along[k]).summaryStatistics();
        ToIntFunction<int[]> width =
                along -> range.apply(along).getMax() - range.apply(along).getMin();
        int[] longest = ranks.stream().max(Comparator.comparingInt(width)).orElseThrow();
        if (values.length <= LEAF
                || ranks.stream().filter(along -> width.applyAsInt(along) > 0).count() < 2) {
            IntStream.of(values)
                    .mapToLong(k -> (long) longest[k] << Integer.SIZE | k)
                    .sorted()
                    .forEach(key -> order.add(places[(int) key]));
            return;
        }
        int middle = range.apply(longest).getMin() + width.applyAsInt(longest) / 2;
        for (int side : new int[] {-1, 1, 0}) {
            dissect(
                    IntStream.of(values)
                            .filter(k -> Integer.compare(longest[k], middle) == side)
                            .toArray(),
                    ranks,
                    places);
        }
    }
}
