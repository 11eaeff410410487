package org.pdae.api.model;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/**
 * An initial-boundary value problem of first order in time on a box of one to three dimensions.
 *
 * @param unknowns the names: first the user's, then those added to reduce u_tt to first order
 * @param declared how many of them are the user's
 * @param domain the extent in x, y and z, as far as they exist
 * @param start the first time
 * @param end the last time
 * @param equations one for each unknown, though no equation belongs to a particular one
 * @param conditions the boundary conditions of all sides
 * @param initial the initial values that were given, by unknown
 * @param exact the exact solution, by unknown, as far as it was given
 * @param manufactured whether the sources were made to fit the exact solution
 */
public record Problem(
        List<String> unknowns,
        int declared,
        List<Extent> domain,
        double start,
        double end,
        List<Equation> equations,
        List<Condition> conditions,
        Map<String, Expr> initial,
        Map<String, Expr> exact,
        boolean manufactured) {

    /** Returns the names of the user's unknowns, which are those that results show. */
    public List<String> declaredUnknowns() {
        return unknowns.subList(0, declared);
    }

    /** Returns the conditions of one side. */
    public List<Condition> conditions(Side side) {
        return conditions.stream().filter(condition -> condition.side() == side).toList();
    }

    /** Returns the sides that are a boundary: all but those of periodic axes. */
    public List<Side> sides() {
        return Side.of(domain.size()).stream()
                .filter(side -> !domain.get(side.axis()).periodic())
                .toList();
    }

    /** Returns the residuals of the equations, then those of the conditions. */
    public List<Expr> residuals() {
        return Stream.concat(
                        equations.stream().map(Equation::residual),
                        conditions.stream().map(Condition::residual))
                .toList();
    }

    /** Returns whether equations and conditions are linear in the unknowns. */
    public boolean isLinear() {
        return residuals().stream().allMatch(residual -> residual.isAffineIn(Jet.class::isInstance));
    }
}
