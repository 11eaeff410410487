package org.pdae.api.system;

/**
 * The derivatives of G(t, u, u').
 *
 * @param mass M = ∂G/∂u'
 * @param stiffness K = ∂G/∂u
 */
public record Jacobian(GridMatrix mass, GridMatrix stiffness) {}
