package org.pdae.api.model;

import org.pdae.api.Origin;
import org.pdae.expression.Expr;

/**
 * An equation that holds inside the domain: residual = 0.
 *
 * @param residual an expression of the coordinates, the unknowns and their derivatives, affine in the time derivatives
 * @param origin where it was written
 */
public record Equation(Expr residual, Origin origin) {
    /**
     * Returns the residual with each flux differentiated as if its coefficients were constant. The first derivatives
     * that remain are convection, and not the slope of a conductivity.
     */
    public Expr withFrozenFluxes() {
        return residual.replaceDivergences((x, flux) -> Expr.sum(flux.jets().stream()
                .map(jet -> flux.partial(jet).times(Expr.of(jet.d(x))))
                .toList()));
    }
}
