package org.pdae.api.internal.layout;

import java.util.stream.Stream;
import org.pdae.api.system.GridMatrix;
import org.pdae.api.system.Jacobian;

/**
 * The derivatives of G(t, u, u') on a layout.
 *
 * @param mass M = ∂G/∂u'
 * @param stiffness K = ∂G/∂u
 */
public record BlockJacobian(BlockMatrix mass, BlockMatrix stiffness) {
    /** Returns the layout of rows and columns. */
    public Layout layout() {
        return mass.layout();
    }

    /** Returns the released view of it. The layout must be that of a box. */
    public Jacobian onBox() {
        return new Jacobian(mass.onBox(), stiffness.onBox());
    }

    /** Returns the values of the mass and then of the stiffness: those of each band, and then the single ones. */
    public double[][] arrays() {
        return Stream.of(mass(), stiffness())
                .flatMap(matrix ->
                        Stream.concat(matrix.bands().stream().map(GridMatrix.Band::values), Stream.of(matrix.values())))
                .toArray(double[][]::new);
    }
}
