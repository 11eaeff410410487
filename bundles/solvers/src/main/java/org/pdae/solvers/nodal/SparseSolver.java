package org.pdae.solvers.nodal;

import org.osgi.service.component.annotations.Component;
import org.pdae.api.Workers;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.discrete.LayoutSolver;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.space.Grid;
import org.pdae.api.system.Dae;
import org.pdae.api.system.GridMatrix;
import org.pdae.api.system.LinearSystem;
import org.pdae.api.system.SystemSolver;
import org.pdae.solvers.frontal.Effort;

/** Direct elimination in an order that suits the places of the values: the solver for regions, particles and boxes of moderate size. */
@Component(
        service = SystemSolver.class,
        property = {"name=sparse", "description=Sparse LU with pivoting, for regions, particles and moderate boxes"})
public final class SparseSolver implements LayoutSolver {
    /** In nanoseconds per value and step. It is set so high that every solver which fits one box goes first. */
    private static final double LAST_COST = 1e4;

    /**
     * The cost of dense fronts, and its growth with the operations of a factorisation. Fitted so that they take over from the band at
     * some 27 values across, and leave to the iteration what exceeds about 250² points, or fewer with several unknowns.
     */
    private static final double FRONT_COST = 250;

    private static final double COST_PER_OPERATION = 0.08;

    /** The fronts are preferred only within this share of the heap, so that a run which the iteration could do is not short of memory. */
    private static final double HEAP_SHARE = 0.25;

    /** Roughly the vectors kept besides the factors: those of the stages, the matrices and the order. */
    private static final int VECTORS = 45;

    /** An entry of the factors has three indices, and a value in the real and in the complex matrix. */
    private static final int BYTES_PER_ENTRY = 36;

    @Override
    public Offer assess(DiscreteSystem system) {
        EliminationOrder order = new EliminationOrder(system.model(), system.layout());
        double vectors = (double) Double.BYTES * VECTORS * system.layout().size();
        if (order.suitsFronts()) {
            return byFronts(system, vectors);
        }
        double entries = order.entries();
        return entries > Integer.MAX_VALUE / 2.0
                ? Offer.none("the factors of this grid are too large to store")
                : new Offer("", LAST_COST, vectors + BYTES_PER_ENTRY * entries);
    }

    /** It does not compete for a system that may have modes. Nor is the Jacobian of one that is too large looked at. */
    private static Offer byFronts(DiscreteSystem system, double vectors) {
        Layout layout = system.layout();
        double room = HEAP_SHARE * Runtime.getRuntime().maxMemory();
        Effort narrow = Effort.of(layout);
        boolean competes = narrow.bytes() <= room
                && system.linear().flatMap(LinearSystem::kronecker).isEmpty();
        Effort effort = competes ? Effort.of(layout, reach(system)) : narrow;
        double cost = FRONT_COST + COST_PER_OPERATION * effort.operations() / layout.size();
        return new Offer(
                "", competes && effort.bytes() <= room ? cost : Math.max(cost, LAST_COST), vectors + effort.bytes());
    }

    /** How many points the regular stencils reach. Limited fluxes reach two, and so take several times the operations. */
    private static int reach(DiscreteSystem system) {
        double[] zeros = new double[system.layout().size()];
        int reach = 1;
        for (GridMatrix.Band band : system.jacobian(system.model().start(), zeros, zeros)
                .stiffness()
                .bands()) {
            Grid mesh = system.layout().block(band.unknown()).mesh();
            if (mesh.dimensions() > 1) {
                reach = Math.max(
                        reach, Math.round((float) Math.abs(band.shift()) / mesh.stride(mesh.dimensions() - 1)));
            }
        }
        return reach;
    }

    @Override
    public Dae prepare(DiscreteSystem system, Workers workers) {
        EliminationOrder order = new EliminationOrder(system.model(), system.layout());
        return new NodalDae(
                system,
                order.suitsFronts() ? new MultifrontalLu(system.layout(), workers) : new SparseLu(order.places()));
    }
}
