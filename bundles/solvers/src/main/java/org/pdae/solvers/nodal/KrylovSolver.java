package org.pdae.solvers.nodal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.Workers;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.discrete.LayoutSolver;
import org.pdae.api.internal.layout.BoxLayout;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.numerics.Gmres;
import org.pdae.api.system.Dae;
import org.pdae.api.system.SystemSolver;

/** The solver for boxes that have no modes: variable coefficients, nonlinear terms, mixed conditions or strong convection. */
@Component(
        service = SystemSolver.class,
        property = {
            "name=krylov",
            "description=GMRES, preconditioned by the modes of an averaged problem or by incomplete LU"
        })
public final class KrylovSolver implements LayoutSolver {
    /** In nanoseconds per value and step, for one unknown; coupled ones take more iterations. A rough figure, at which the band keeps boxes up to some 45 values wide. */
    private static final double COST = 700;

    /** Roughly the vectors kept: a complex basis of GMRES and the stages, and for each unknown the bands of its stencil. */
    private static final int VECTORS = 70;

    private static final int VECTORS_PER_UNKNOWN = 6;

    @Override
    public Offer assess(DiscreteSystem system) {
        Layout layout = system.layout();
        Optional<BoxLayout> box =
                layout.fields().box().filter(own -> layout.box().isPresent() || Bordered.applies(layout));
        if (box.isEmpty()) {
            return Offer.none("it needs fields on the nodes of one box");
        }
        return box.get().grid().dimensions() == 1
                ? Offer.none("it is for boxes; on a line the banded solver is exact and faster")
                : new Offer("", COST * Math.sqrt(box.get().unknowns()), bytes(layout));
    }

    private static double bytes(Layout layout) {
        return (double) Double.BYTES
                * layout.size()
                * (VECTORS + VECTORS_PER_UNKNOWN * layout.blocks().size());
    }

    @Override
    public Dae prepare(DiscreteSystem system, Workers workers) {
        BoxLayout box = system.layout().fields().box().orElseThrow();
        List<UnknownGroup> groups = new ArrayList<>();
        Gmres gmres = new Gmres(system.layout().fields().size());
        AtomicInteger strategy = new AtomicInteger();
        Fallback fallback = new Fallback(
                system.layout().fields(), Runtime.getRuntime().maxMemory() - bytes(system.layout()), workers);
        return new NodalDae(system, Factorizer.ofBox(matrix -> {
            if (groups.isEmpty()) {
                groups.addAll(UnknownGroup.of(matrix, system, workers));
            }
            return fallback.inAdvance(matrix)
                    .orElseGet(() -> new KrylovIteration(
                            matrix,
                            box,
                            groups,
                            gmres,
                            strategy,
                            fallback,
                            system.linear().isPresent(),
                            workers));
        }));
    }
}
