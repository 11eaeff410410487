package org.pdae.boundary;

import org.osgi.service.component.annotations.Component;
import org.pdae.api.model.BoundaryHandler;
import org.pdae.expression.Expr;

/** A condition on values. */
@Component(
        service = BoundaryHandler.class,
        property = {"name=dirichlet", "description=A condition on values, such as u = sin(t)"})
public final class Dirichlet extends EquationHandler {
    public Dirichlet() {
        super("u = 0");
    }

    @Override
    public boolean accepts(Expr equation) {
        return !hasSlopes(equation);
    }
}
