package org.pdae.rungekutta;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.time.Tableau;
import org.pdae.api.time.TableauProvider;

/** Collocation at the Gauss nodes: order 2s, stage order s, A-stable with |R(∞)| = 1. */
@Component(property = {"name=gauss", "description=Gauss, order 2S, A-stable and undamped"})
public final class Gauss implements TableauProvider {
    @Override
    public Tableau tableau(int s) {
        return Quadrature.collocation(Quadrature.nodes(s, 0, 1));
    }

    @Override
    public List<Integer> members() {
        return Quadrature.stageCounts(1);
    }
}
