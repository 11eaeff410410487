package org.pdae.api.internal.layout;

import java.util.Set;
import java.util.stream.IntStream;
import org.pdae.api.space.Grid;

/**
 * Where on its mesh a block has its values.
 *
 * @param staggered the axes along which they lie midway between the nodes, and on the two sides
 */
public record Location(Set<Integer> staggered) {
    /** At the nodes. */
    public static final Location NODES = new Location(Set.of());

    /** Returns the points that it has on a mesh. */
    public Grid on(Grid mesh) {
        return staggered.isEmpty()
                ? mesh
                : new Grid(IntStream.range(0, mesh.dimensions())
                        .mapToObj(a -> staggered.contains(a) ? mesh.axis(a).staggered() : mesh.axis(a))
                        .toList());
    }
}
