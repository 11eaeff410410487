package org.pdae.rungekutta;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.time.Tableau;
import org.pdae.api.time.TableauProvider;

/** Collocation at the right Radau nodes: order 2s - 1, stage order s, L-stable, stiffly accurate. */
@Component(property = {"name=radau-iia", "description=Radau IIA, order 2S - 1, L-stable and stiffly accurate"})
public final class RadauIia implements TableauProvider {
    @Override
    public Tableau tableau(int s) {
        return Quadrature.collocation(Quadrature.nodes(s, -1, 1));
    }

    @Override
    public List<Integer> members() {
        return Quadrature.stageCounts(1);
    }
}
