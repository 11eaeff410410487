package org.pdae.orchestrator.trajectory;

import java.util.ArrayList;
import java.util.List;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.discrete.Profile;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.phases.Lowered;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;

/**
 * Steps conserve a stored quantity exactly, and meet its definition only within the tolerance. For output its unknown is moved by
 * that much, so that a balance of the results holds to rounding.
 */
final class Settling {
    /** Newton's method squares the error of 1e-6 with each. */
    private static final int ITERATIONS = 2;

    /** Where the quantity is so flat that its unknown would move by more than this share of its size, that stays as it is. */
    private static final double MOST = 1e-4;

    private record Store(Block quantity, Block unknown, Profile value, Profile slope) {}

    private final List<Store> stores = new ArrayList<>();

    Settling(List<Expr> stored, DiscreteSystem system) {
        Layout layout = system.layout();
        for (int k = 0; k < stored.size(); k++) {
            Expr value = stored.get(k);
            Block quantity = layout.block(Lowered.nameOfStored(k));
            int box = system.model().boxOf(quantity.name());
            // An unknown that is stepped itself, or that an earlier quantity holds, must stay.
            List<Expr> earlier = stored.subList(0, k);
            value.jets().stream()
                    .filter(u -> layout.block(u.unknown()).location().equals(quantity.location()))
                    .filter(u -> earlier.stream().noneMatch(other -> other.dependsOn(u))
                            && system.model().equations().stream()
                                    .noneMatch(e -> Foreign.asJets(e.residual()).dependsOn(u.d(Coordinate.T))))
                    .findFirst()
                    .ifPresent(u -> stores.add(new Store(
                            quantity,
                            layout.block(u.unknown()),
                            system.profile(box, quantity.location(), value),
                            system.profile(box, quantity.location(), value.partial(u)))));
        }
    }

    boolean isIdle() {
        return stores.isEmpty();
    }

    void apply(double t, double[] values) {
        for (Store store : stores) {
            double most = MOST * store.unknown.largest(values);
            for (int iteration = 0; iteration < ITERATIONS; iteration++) {
                double[] now = store.value.at(t, values);
                double[] slopes = store.slope.at(t, values);
                double[] wanted = store.quantity.in(values);
                double[] before = store.unknown.in(values);
                for (int node = 0; node < now.length; node++) {
                    double change = (wanted[node] - now[node]) / slopes[node];
                    values[store.unknown.place(node)] += Math.abs(change) <= most ? change : 0;
                }
                double[] then = store.value.at(t, values);
                for (int node = 0; node < now.length; node++) {
                    if (!(Math.abs(wanted[node] - then[node]) < Math.abs(wanted[node] - now[node]))) {
                        values[store.unknown.place(node)] = before[node];
                    }
                }
            }
        }
    }
}
