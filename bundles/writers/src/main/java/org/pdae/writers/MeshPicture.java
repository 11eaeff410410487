package org.pdae.writers;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pdae.api.internal.accuracy.MeshHistory;
import org.pdae.api.internal.discrete.AdaptiveSystem;

/** The meshes of a run, as its page draws them. */
final class MeshPicture {
    /** An element costs about 14 bytes, so they take 0.4 MB at most. */
    private static final int MOST_ELEMENTS = 30_000;

    /** An edge is placed to this share of its axis, which is far less than a pixel. */
    private static final double PRECISION = 1e-5;

    private MeshPicture() {}

    /** The times have the end of the run after those from which each mesh was used, and so have the counts of nodes. */
    static Map<String, Object> of(MeshHistory history) {
        int count = history.meshes().size();
        int elements = history.meshes().stream()
                .flatMap(List::stream)
                .mapToInt(axis -> axis.degrees().length)
                .sum();
        int[] shown = IntStream.iterate(0, k -> k < count, k -> k + elements / MOST_ELEMENTS + 1)
                .toArray();
        return Map.of(
                "times",
                        DoubleStream.concat(
                                        IntStream.of(shown).mapToDouble(history.times()::get),
                                        DoubleStream.of(history.end()))
                                .toArray(),
                "nodes",
                        IntStream.concat(IntStream.of(shown), IntStream.of(count - 1))
                                .mapToDouble(history.nodes()::get)
                                .toArray(),
                "axes",
                        IntStream.range(0, history.meshes().get(0).size())
                                .mapToObj(a -> IntStream.of(shown)
                                        .mapToObj(k ->
                                                drawn(history.meshes().get(k).get(a)))
                                        .toList())
                                .toList());
    }

    private static Map<String, Object> drawn(AdaptiveSystem.Partition axis) {
        double[] edges = axis.edges();
        int decimals = (int) -Math.floor(Math.log10(PRECISION * (edges[edges.length - 1] - edges[0])));
        return Map.of(
                "edges",
                        DoubleStream.of(edges)
                                .map(x -> BigDecimal.valueOf(x)
                                        .setScale(decimals, RoundingMode.HALF_EVEN)
                                        .doubleValue())
                                .toArray(),
                "degrees", IntStream.of(axis.degrees()).boxed().toList());
    }
}
