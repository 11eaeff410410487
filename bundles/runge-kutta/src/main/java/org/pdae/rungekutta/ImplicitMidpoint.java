package org.pdae.rungekutta;

import org.osgi.service.component.annotations.Component;
import org.pdae.api.time.Tableau;
import org.pdae.api.time.TableauProvider;

/** Order 2, A-stable with R(∞) = -1. */
@Component(property = {"name=implicit-midpoint", "description=The implicit midpoint rule, order 2, undamped"})
public final class ImplicitMidpoint implements TableauProvider {
    @Override
    public Tableau tableau(int member) {
        return Quadrature.collocation(new double[] {0.5});
    }
}
