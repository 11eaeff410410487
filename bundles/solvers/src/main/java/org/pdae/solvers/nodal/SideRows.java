package org.pdae.solvers.nodal;

import java.util.stream.IntStream;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.BlockMatrix;
import org.pdae.api.internal.layout.BoxLayout;
import org.pdae.api.model.Side;
import org.pdae.api.space.Grid;
import org.pdae.solvers.modal.Ending;

/** The rows at the middle of a side, from which a preconditioner learns the kind of its conditions. */
final class SideRows {
    /** An exchange with the outside below this Biot number changes the slowest mode too little to be worth a dense transform. */
    private static final double WEAK_EXCHANGE = 0.1;

    private final DiscreteSystem system;
    private final BlockMatrix stiffness;
    private final BoxLayout box;
    private final Side side;
    private final int node;
    private final int inward;

    SideRows(DiscreteSystem system, BlockMatrix stiffness, Side side) {
        this.system = system;
        this.stiffness = stiffness;
        this.side = side;
        box = stiffness.layout().box().orElseThrow();
        Grid grid = box.grid();
        node = IntStream.range(0, grid.dimensions())
                .map(a -> grid.stride(a)
                        * (a != side.axis()
                                ? grid.axis(a).size() / 2
                                : side.isHigh() ? grid.axis(a).size() - 1 : 0))
                .sum();
        inward = (side.isHigh() ? -1 : 1) * grid.stride(side.axis());
    }

    /** How an unknown's second difference ends, in units of the spacing. */
    Ending ending(int equation, int unknown) {
        double[] own = weights(equation, unknown);
        // On the clamped side of a plate the equation stays though the value is given, and then tells the moment.
        if (system.holdsEquation(box.place(equation, node)) && !isGiven(unknown)) {
            double inside = stiffness.bands().stream()
                    .filter(band -> band.equation() == equation && band.unknown() == unknown)
                    .mapToDouble(band -> band.values()[node + inward])
                    .sum();
            double exchange = 2 * (own[3] - inside) / own[1];
            int cells = box.grid().axis(side.axis()).size() - 1;
            return new Ending.HalfCell(
                    Double.isFinite(exchange) && -exchange * cells / 2 > WEAK_EXCHANGE ? exchange : 0, 2);
        }
        double[] row = system.holdsEquation(box.place(unknown, node)) ? own : weights(unknown, unknown);
        return new Ending.Closed(row[0] == 0 ? new double[2] : new double[] {-row[1] / row[0], -row[2] / row[0]});
    }

    private boolean isGiven(int unknown) {
        return IntStream.range(0, box.unknowns())
                .filter(row -> !system.holdsEquation(box.place(row, node)) && weights(row, unknown)[0] != 0)
                .anyMatch(row -> IntStream.range(0, stiffness.rows().length)
                        .filter(e -> stiffness.rows()[e] == box.place(row, node))
                        .allMatch(e -> stiffness.columns()[e] == box.place(unknown, node)));
    }

    /** An unknown's weights in a row: at the node, at the next two inward, and at all nodes together. */
    private double[] weights(int row, int unknown) {
        double[] weights = new double[4];
        for (int e = 0; e < stiffness.rows().length; e++) {
            if (stiffness.rows()[e] == box.place(row, node)
                    && box.unknownAt(stiffness.columns()[e]) == unknown) {
                weights[3] += stiffness.values()[e];
                for (int k = 0; k < 3; k++) {
                    weights[k] += box.nodeAt(stiffness.columns()[e]) == node + k * inward
                            ? stiffness.values()[e]
                            : 0;
                }
            }
        }
        return weights;
    }
}
