package org.pdae.rungekutta;

import org.osgi.service.component.annotations.Component;
import org.pdae.api.time.Tableau;
import org.pdae.api.time.TableauProvider;

/** Order 1 at every index, L-stable. */
@Component(property = {"name=backward-euler", "description=Backward Euler, order 1 at every index"})
public final class BackwardEuler implements TableauProvider {
    @Override
    public Tableau tableau(int member) {
        return Quadrature.collocation(new double[] {1});
    }
}
