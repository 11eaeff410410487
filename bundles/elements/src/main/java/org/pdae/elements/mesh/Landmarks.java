package org.pdae.elements.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pdae.api.model.Extent;

/** The places along an axis that every mesh has as edges: its ends, and where the data jump, have a kink or a point source. */
public final class Landmarks {
    /** Places closer than this share of the axis differ by rounding. */
    private static final double SAME = 1e-12;

    /** The share of the axis that a sliver takes: too little to matter, and enough to leave a slope eight digits. */
    private static final double SLIVER = 1e-7;

    final Extent extent;

    /** In rising order. Data are taken at {@code below} by the element that ends there, and at {@code above} by the next. */
    private final double[] places;

    private final double[] below;
    private final double[] above;
    private final boolean[] startsSliver;

    /** A place, with the nearest coordinates on either side of it. If an unknown may jump there, a sliver on each side holds that. */
    public record Mark(double before, double after, boolean isJump) {}

    private record Edge(double place, double below, double above, boolean isJump) {}

    /** Gathers some marks, in any order. */
    public Landmarks(Extent extent, List<Mark> marks) {
        this.extent = extent;
        List<Edge> edges = new ArrayList<>();
        double sliver = SLIVER * extent.length();
        List<Edge> merged = merged(marks);
        BitSet slivers = new BitSet();
        for (int k = 0; k < merged.size() - 1; k++) {
            Edge low = merged.get(k);
            Edge high = merged.get(k + 1);
            boolean room = high.place - low.place > 4 * sliver;
            edges.add(low);
            if (low.isJump && room) {
                slivers.set(edges.size() - 1);
                edges.add(plain(low.place + sliver));
            }
            if (high.isJump && room) {
                slivers.set(edges.size());
                edges.add(plain(high.place - sliver));
            }
        }
        edges.add(merged.get(merged.size() - 1));
        places = edges.stream().mapToDouble(Edge::place).toArray();
        below = edges.stream().mapToDouble(Edge::below).toArray();
        above = edges.stream().mapToDouble(Edge::above).toArray();
        startsSliver = new boolean[places.length];
        slivers.stream().forEach(k -> startsSliver[k] = true);
    }

    private static Edge plain(double place) {
        return new Edge(place, place, place, false);
    }

    private List<Edge> merged(List<Mark> marks) {
        double same = SAME * extent.length();
        TreeMap<Double, Edge> edges =
                new TreeMap<>(Map.of(extent.low(), plain(extent.low()), extent.high(), plain(extent.high())));
        for (Mark mark : marks) {
            // One digit further, since sign(x - a) has a third value at a itself.
            Double near = edges.ceilingKey(mark.after - same);
            double place = near != null && near <= mark.after + same ? near : mark.after;
            edges.merge(
                    place,
                    new Edge(place, Math.nextDown(mark.before), Math.nextUp(mark.after), mark.isJump),
                    (a, b) -> new Edge(
                            place, Math.min(a.below, b.below), Math.max(a.above, b.above), a.isJump || b.isJump));
        }
        return List.copyOf(edges.subMap(extent.low(), true, extent.high(), true).values());
    }

    /** Returns them, in rising order. */
    public double[] places() {
        return places.clone();
    }

    /** Returns whether an edge is one of them. */
    public boolean has(double edge) {
        return Arrays.binarySearch(places, edge) >= 0;
    }

    /** Returns whether the element that starts at an edge is a sliver. It keeps its size, whatever happens in it. */
    public boolean startsSliver(double edge) {
        int found = Arrays.binarySearch(places, edge);
        return found >= 0 && startsSliver[found];
    }

    /** Returns where the element on one side of an edge takes its data. */
    public double inside(double edge, boolean isAbove) {
        int found = Arrays.binarySearch(places, edge);
        return found < 0 ? edge : (isAbove ? above : below)[found];
    }
}
