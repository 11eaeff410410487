package org.pdae.solvers.nodal;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.Workers;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.discrete.LayoutSolver;
import org.pdae.api.internal.layout.BoxLayout;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.space.Grid;
import org.pdae.api.system.Dae;
import org.pdae.api.system.SystemSolver;

/** Direct elimination along the grid: the solver for any problem in one dimension. */
@Component(
        service = SystemSolver.class,
        property = {"name=banded", "description=Block-banded LU with pivoting, for any coefficients"})
public final class BandedSolver implements LayoutSolver {
    /** A stored row has a width on either side and one for swapped rows; the fourth allows for wider boundary rows. */
    private static final int ROW_WIDTHS = 4;

    /** Rough nanoseconds per value and step, which serve only to rank the solvers. */
    private static final double BASE_COST = 10;

    private static final double COST_PER_WIDTH = 3;

    /** On a box a factorisation outweighs the solves. A round figure for how long one serves. */
    private static final double STEPS_PER_FACTORING = 4;

    /** Roughly the vectors kept: those of the stages, and the factors. The compiled sweeps of a line store no fill. */
    private static final int VECTORS = 20;

    private static final int VECTORS_PER_WIDTH_ON_LINE = 6;
    private static final int VECTORS_PER_WIDTH_ON_BOX = 10;

    @Override
    public Offer assess(DiscreteSystem system) {
        Layout layout = system.layout();
        if (layout.fields().colocated().size() > 1) {
            return Offer.none("it needs all fields on the nodes of one box");
        }
        boolean lines = layout.blocks().stream().allMatch(block -> block.mesh().dimensions() <= 1);
        double width = width(layout);
        if (ROW_WIDTHS * width * layout.size() > Integer.MAX_VALUE) {
            return Offer.none("the band of this grid is too wide to store");
        }

        double cost = BASE_COST + COST_PER_WIDTH * width + (lines ? 0 : width * width / STEPS_PER_FACTORING);
        double vectors = VECTORS + (lines ? VECTORS_PER_WIDTH_ON_LINE : VECTORS_PER_WIDTH_ON_BOX) * width;
        return new Offer("", cost, Double.BYTES * vectors * layout.size());
    }

    /** The distance from the diagonal to the edge of the band, on the mesh where that is widest. */
    private static double width(Layout layout) {
        return layout.colocated().stream()
                .mapToDouble(blocks -> {
                    Grid grid = blocks.get(0).mesh();
                    int last = grid.dimensions() - 1;
                    return last < 0
                            ? blocks.size()
                            : (double) blocks.size()
                                    * grid.stride(last)
                                    * (grid.axis(last).isPeriodic() ? 2 : 1);
                })
                .max()
                .orElseThrow();
    }

    @Override
    public Dae prepare(DiscreteSystem system, Workers workers) {
        Optional<BoxLayout> line =
                system.layout().fields().box().filter(box -> box.grid().dimensions() == 1);
        return new NodalDae(
                system,
                Factorizer.ofBox(matrix -> line.filter(box -> box.unknowns() == matrix.n())
                        .flatMap(box -> BlockTridiagonal.factor(matrix, box))
                        .orElseGet(() -> BandLu.of(matrix))));
    }
}
