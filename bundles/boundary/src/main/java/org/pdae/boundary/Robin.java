package org.pdae.boundary;

import org.osgi.service.component.annotations.Component;
import org.pdae.api.model.BoundaryHandler;
import org.pdae.expression.Expr;

/** A condition that mixes values and derivatives, of one unknown or of several. */
@Component(
        service = BoundaryHandler.class,
        property = {"name=robin", "description=A condition on values and derivatives, such as u_x + 2*v = 1"})
public final class Robin extends EquationHandler {
    public Robin() {
        super("u_x + 2*u = 0");
    }

    @Override
    public boolean accepts(Expr equation) {
        return hasSlopes(equation) && hasValues(equation);
    }
}
