package org.pdae.solvers.nodal;

import org.osgi.service.component.annotations.Component;
import org.pdae.api.Workers;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.discrete.LayoutSolver;
import org.pdae.api.system.Dae;
import org.pdae.api.system.SystemSolver;
import org.pdae.solvers.frontal.Effort;

/** Direct elimination in an order that suits the places of the values: the solver for regions and particles. */
@Component(
        service = SystemSolver.class,
        property = {"name=sparse", "description=Sparse LU with pivoting, for regions and particles"})
public final class SparseSolver implements LayoutSolver {
    /** In nanoseconds per value and step. It is set so high that every solver which fits one box goes first. */
    private static final double COST = 1e4;

    /** Roughly the vectors kept besides the factors: those of the stages, the matrices and the order. */
    private static final int VECTORS = 45;

    /** An entry of the factors has three indices, and a value in the real and in the complex matrix. */
    private static final int BYTES_PER_ENTRY = 36;

    @Override
    public Offer assess(DiscreteSystem system) {
        EliminationOrder order = new EliminationOrder(system.model(), system.layout());
        double vectors = (double) Double.BYTES * VECTORS * system.layout().size();
        if (order.suitsFronts()) {
            return new Offer("", COST, vectors + Effort.of(system.layout()).bytes());
        }
        double entries = order.entries();
        return entries > Integer.MAX_VALUE / 2.0
                ? Offer.none("the factors of this grid are too large to store")
                : new Offer("", COST, vectors + BYTES_PER_ENTRY * entries);
    }

    @Override
    public Dae prepare(DiscreteSystem system, Workers workers) {
        EliminationOrder order = new EliminationOrder(system.model(), system.layout());
        return new NodalDae(
                system,
                order.suitsFronts() ? new MultifrontalLu(system.layout(), workers) : new SparseLu(order.places()));
    }
}
