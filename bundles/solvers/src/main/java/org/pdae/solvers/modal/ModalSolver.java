package org.pdae.solvers.modal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.Workers;
import org.pdae.api.space.Grid;
import org.pdae.api.system.Dae;
import org.pdae.api.system.KroneckerForm;
import org.pdae.api.system.LinearSystem;
import org.pdae.api.system.SemiDiscreteSystem;
import org.pdae.api.system.SystemSolver;

/** The paper's proof as an algorithm: a transform in each direction splits the system into one small system per mode. */
@Component(property = {"name=modal", "description=Independent modes by fast transforms, for constant coefficients"})
public final class ModalSolver implements SystemSolver {
    @Override
    public Offer assess(SemiDiscreteSystem system) {
        Optional<KroneckerForm> form = system.linear().flatMap(LinearSystem::kronecker);
        if (form.isEmpty()) {
            return Offer.none(
                    "it needs linear equations with constant coefficients, and one stencil on a uniform grid");
        }
        try {
            directions(form.get(), system.grid());
        } catch (Direction.Unfit unfit) {
            return Offer.none(String.valueOf(unfit.getMessage()));
        }
        LinearSystem linear = system.linear().orElseThrow();
        int n = system.problem().unknowns().size();
        double transforms = linear.hasRemainder() ? 50 * system.grid().dimensions() : 0;
        return new Offer("", n + transforms, 8.0 * system.size() * (14 + linear.products() + 4 * n));
    }

    @Override
    public Dae prepare(SemiDiscreteSystem system, Workers workers) {
        LinearSystem linear = system.linear().orElseThrow();
        KroneckerForm form = linear.kronecker().orElseThrow();
        try {
            return new ModalDae(system, linear, form, directions(form, system.grid()), workers);
        } catch (Direction.Unfit unfit) {
            throw new IllegalArgumentException("the system has no modes", unfit);
        }
    }

    private static List<Direction> directions(KroneckerForm form, Grid grid) throws Direction.Unfit {
        List<Direction> directions = new ArrayList<>();
        for (int a = 0; a < grid.dimensions(); a++) {
            directions.add(Direction.of(form, grid, a));
        }
        return directions;
    }
}
