package org.pdae.elements.solver;

import org.osgi.service.component.annotations.Component;
import org.pdae.api.Workers;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.discrete.LayoutSolver;
import org.pdae.api.system.Dae;
import org.pdae.api.system.SystemSolver;
import org.pdae.elements.system.ElementSystem;

/** The solver that knows the structure of elements. */
@Component(
        service = SystemSolver.class,
        property = {
            "name=spectral",
            "description=For elements: elimination on a line, and fast diagonalisation on a box"
        })
public final class ElementSolver implements LayoutSolver {
    /** Roughly the vectors of five stages and of GMRES, and for each unknown the factors of the lines. */
    private static final int VECTORS = 120;

    private static final int VECTORS_PER_UNKNOWN = 200;

    @Override
    public Offer assess(DiscreteSystem system) {
        return system instanceof ElementSystem
                ? new Offer(
                        "",
                        1,
                        (double) Double.BYTES
                                * system.layout().size()
                                * (VECTORS
                                        + VECTORS_PER_UNKNOWN
                                                * system.layout().blocks().size()))
                : Offer.none("it takes elements only, which a run with an accuracy has");
    }

    @Override
    public Dae prepare(DiscreteSystem system, Workers workers) {
        return new ElementDae((ElementSystem) system);
    }
}
