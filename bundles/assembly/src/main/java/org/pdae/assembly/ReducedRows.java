package org.pdae.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pdae.api.internal.cells.Hat;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;

/**
 * The terms of one reduction, which are subtracted from the rows of its hidden unknown. One of another box takes weighted sums over the nodes. A hidden field of the same box takes at each node what its neighbour has gathered and its own share, and so keeps the matrix a band.
 */
final class ReducedRows {
    private final Reduction reduction;
    private final Block block;
    private final Profiles profiles;
    private final Mesh mesh;
    private final Grid grid;
    private final List<PatchRows> terms = new ArrayList<>();

    private ReducedRows(Reduction reduction, Block block, Profiles profiles) {
        this.reduction = reduction.of(profiles.walls().mesh().seen(reduction.integrand()));
        this.block = block;
        this.profiles = reduction.integrates() ? profiles.withVolumes() : profiles;
        mesh = profiles.walls().mesh();
        grid = mesh.grid();
    }

    /** The profiles are those of its host. */
    static List<PatchRows> of(Reduction reduction, Block block, Profiles profiles) {
        ReducedRows rows = new ReducedRows(reduction, block, profiles);
        if (rows.isElsewhere()) {
            rows.addWeighted();
        } else {
            rows.sweep(reduction.spans().get(0));
        }
        return rows.terms;
    }

    private boolean isElsewhere() {
        return !mesh.blocks().contains(block);
    }

    private void sweep(Reduction.Span span) {
        int a = span.axis();
        Axis axis = grid.axis(a);
        int last = axis.size() - 1;
        boolean backward = span.kind() == Reduction.Kind.LAST;
        int onward = (backward ? -1 : 1) * grid.stride(a);
        Expr own = Expr.of(new Slot(block, false, null));
        add(along(a, i -> i == (backward ? 0 : last) ? 0 : 1), cell -> own, onward);
        switch (span.kind()) {
            case RUNNING -> {
                add(along(a, i -> i == 0 ? 0 : axis.distance(i - 1, i) / 2), this::integrand, 0);
                add(along(a, i -> i == last ? 0 : axis.distance(i, i + 1) / 2), this::integrand, onward);
            }
            case LAST -> add(along(a, i -> i == last ? 1 : 0), this::integrand, 0);
            case AT, OVER -> addWeighted();
        }
    }

    private Map<Integer, double[]> along(int a, IntToDoubleFunction weight) {
        return Map.of(
                a, IntStream.range(0, grid.axis(a).size()).mapToDouble(weight).toArray());
    }

    /** A place that moves has weights at all nodes, which are computed as it goes. */
    private void addWeighted() {
        Map<Integer, double[]> fixed = new HashMap<>();
        List<Expr> moving = new ArrayList<>();
        for (Reduction.Span span : reduction.spans()) {
            Axis axis = grid.axis(span.axis());
            Expr x = Expr.of(Coordinate.ofAxis(span.axis()));
            if (span.from().isConstant() && span.to().isConstant()) {
                fixed.put(
                        span.axis(),
                        Hat.weights(
                                axis,
                                span.kind(),
                                span.from().value(),
                                span.to().value()));
            } else if (span.kind() == Reduction.Kind.AT) {
                moving.add(Expr.call(new Hat(axis, 0), List.of(x, span.to())));
            } else {
                Hat integral = new Hat(axis, -1);
                moving.add(
                        Expr.call(integral, List.of(x, span.to())).minus(Expr.call(integral, List.of(x, span.from()))));
            }
        }
        add(fixed, cell -> moving.stream().reduce(integrand(cell), Expr::times), 0);
    }

    /** What passes a wall is what the balance of its cell says, so that a tank gains exactly what the field loses. */
    private Expr integrand(Cell cell) {
        boolean onWall = cell.sides().stream()
                .anyMatch(side -> reduction
                        .along(side.axis())
                        .filter(span ->
                                span.kind() == Reduction.Kind.AT && span.to().isConstant())
                        .isPresent());
        return profiles.row(reduction.integrand(), cell, onWall);
    }

    /** Adds a term for each kind of cell that has nodes with a weight. */
    private void add(Map<Integer, double[]> weights, Function<Cell, Expr> value, int shift) {
        profiles.cells(reduction.integrand()).forEach((cell, range) -> {
            Expr weight = Expr.of(-1);
            for (Map.Entry<Integer, double[]> own : new TreeMap<>(weights).entrySet()) {
                weight = weight.times(narrow(range, own.getKey(), own.getValue()));
            }
            if (!weight.isZero()) {
                boolean whole = Arrays.deepEquals(range, Patch.range(grid, Cell.INSIDE, mesh.bare()));
                terms.add(new PatchRows(
                        mesh,
                        whole ? mesh.interior() : new Patch(grid, range[0], range[1]),
                        List.of(weight.times(value.apply(cell))),
                        Optional.of(new Target(block, shift, isElsewhere() ? mesh.view(block) : null))));
            }
        });
    }

    /** Cuts a range down to the nodes that have a weight along an axis, and returns that. */
    private static Expr narrow(int[][] range, int a, double[] weights) {
        while (range[0][a] < range[1][a] && weights[range[0][a]] == 0) {
            range[0][a]++;
        }
        while (range[0][a] < range[1][a] && weights[range[1][a] - 1] == 0) {
            range[1][a]--;
        }
        if (range[0][a] == range[1][a]) {
            return Expr.ZERO;
        }
        double first = weights[range[0][a]];
        return Arrays.stream(weights, range[0][a], range[1][a]).allMatch(own -> own == first)
                ? Expr.of(first)
                : Expr.of(new Field(a, weights));
    }
}
