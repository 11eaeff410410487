package org.pdae.api.system;

import java.util.List;
import java.util.Map;
import org.pdae.api.model.Side;
import org.pdae.api.space.Stencil;

/**
 * M and K on the interior nodes, as sums of an n × n matrix times a stencil along one axis.
 *
 * @param mass the coefficients of the time derivatives at a node
 * @param stiffness the coefficients of the values at a node
 * @param parts the terms with a space derivative
 * @param ends how the boundary values follow from the interior, for each side where they do so with constant weights
 */
public record KroneckerForm(double[][] mass, double[][] stiffness, List<Part> parts, Map<Side, End> ends) {
    /**
     * A difference along one axis. Its weights add up to zero.
     *
     * @param axis the axis
     * @param stencil the difference, the same at every node
     * @param mass the coefficients of its time derivative
     * @param stiffness its own coefficients
     */
    public record Part(int axis, Stencil stencil, double[][] mass, double[][] stiffness) {}

    /**
     * Boundary values as E_0 F + Σ E_k u_k, where F is the forcing of the boundary node's rows and u_1, u_2, ... are
     * the values at the next nodes inward.
     *
     * @param weights the n × n matrices E_0, E_1, ...
     */
    public record End(List<double[][]> weights) {}
}
