package org.pdae.assembly;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pdae.api.Workers;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.layout.Location;
import org.pdae.api.internal.layout.View;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.internal.model.Regions;
import org.pdae.api.model.Side;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Symbol;

/** The points of one location in a box, with the blocks that live on them, and the costly functions of space that its rows share. */
final class Mesh {
    /** 256 MB. Beyond that, functions are computed each time. */
    private static final long MAX_STORED_VALUES = 1L << 25;

    private final Layout layout;
    private final Regions regions;
    private final Grid grid;
    private final Neighbours neighbours;
    private final List<Block> blocks;
    private final Workers workers;
    private final List<Field> coordinates;
    private final Patch interior;
    private final List<Side> bare;
    private final Map<Expr, Expr> stored = new HashMap<>();
    private final Map<Grid, View> views = new HashMap<>();

    /** The nodes of the bare sides belong to the interior. */
    Mesh(
            Layout layout,
            Regions regions,
            Grid nodes,
            Location location,
            List<Block> blocks,
            List<Side> bare,
            Workers workers) {
        grid = location.on(nodes);
        neighbours = new Neighbours(layout, nodes, location, grid);
        this.bare = bare;
        this.regions = regions;
        this.layout = layout;

        this.blocks = blocks;
        this.workers = workers;
        interior = Patch.of(grid, Cell.INSIDE, bare);
        coordinates = IntStream.range(0, grid.dimensions())
                .mapToObj(a -> Field.along(grid, a, grid.axis(a)::node))
                .toList();
    }

    Grid grid() {
        return grid;
    }

    List<Block> blocks() {
        return blocks;
    }

    Neighbours neighbours() {
        return neighbours;
    }

    /** Whether its points on a side have no cell. */
    boolean isStaggeredAcross(Side side) {
        return grid.axis(side.axis()).isStaggered();
    }

    /** Whether it is so along any axis. */
    boolean isStaggered() {
        return grid.axes().stream().anyMatch(Axis::isStaggered);
    }

    /** An expression of its box as its rows hold it. */
    Expr seen(Expr e) {
        return Neighbours.seen(e, blocks.stream().map(Block::name).toList(), grid.dimensions());
    }

    /** That of an unknown of any box. */
    Block block(Jet jet) {
        return layout.block(jet.unknown());
    }

    /** The nodes of another box, as its own see them. */
    View view(Block other) {
        return views.computeIfAbsent(other.mesh(), seen -> new View(grid, seen));
    }

    Regions regions() {
        return regions;
    }

    Patch interior() {
        return interior;
    }

    /** The sides whose rows are those inside. */
    List<Side> bare() {
        return bare;
    }

    Workers workers() {
        return workers;
    }

    /** The stored values that a coordinate or a field stands for. */
    Field field(Symbol symbol) {
        if (symbol instanceof Field field) {
            return field;
        }
        if (symbol instanceof Coordinate x && x != Coordinate.T && x.axis() < coordinates.size()) {
            return coordinates.get(x.axis());
        }
        throw new IllegalArgumentException(symbol + " has no values on the mesh");
    }

    Evaluator evaluator(Patch patch, List<Expr> expressions, Workers threads) {
        return new Evaluator(this, patch, expressions.stream().map(this::pinned).toList(), threads, Optional.empty());
    }

    /** An expression with slots for the unknowns of other boxes, and without its reduction, whose terms {@link ReducedRows} add. */
    Expr pinned(Expr e) {
        return !e.dependsOnAny(Borrowed::isForeign)
                ? e
                : Reduction.replaced(e, any -> Expr.ZERO)
                        .substitute(symbol ->
                                neighbours.has(symbol) ? neighbours.atPoints((Foreign) symbol, false) : Expr.of(symbol))
                        .substitute(symbol -> Expr.of(
                                symbol instanceof Foreign own
                                        ? seen(new Slot(block(own.jet()), own.t() > 0, null))
                                        : symbol instanceof Borrowed own ? seen(own.slot()) : symbol));
    }

    private Slot seen(Slot slot) {
        return slot.isForeign() ? slot : slot.through(view(slot.block()));
    }

    /** An expression for the interior, with fields for its costly functions of space. */
    Expr withStored(Expr e) {
        return e.replaceCostly(s -> s != Coordinate.T && !(s instanceof Slot), this::store);
    }

    private Expr store(Expr ofSpace) {
        if (!stored.containsKey(ofSpace) && (stored.size() + 1L) * grid.size() <= MAX_STORED_VALUES) {
            double[] values = new double[grid.size()];
            evaluator(interior, List.of(ofSpace), workers)
                    .run(
                            0,
                            Evaluator.NONE,
                            Evaluator.NONE,
                            (line, arrays, first) -> line.scatter(arrays[first], values, 0));
            stored.put(ofSpace, Expr.of(new Field(Field.BY_NODE, values)));
        }
        return stored.getOrDefault(ofSpace, ofSpace);
    }
}
