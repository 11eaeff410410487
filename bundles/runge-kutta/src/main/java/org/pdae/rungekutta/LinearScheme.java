package org.pdae.rungekutta;

import org.pdae.api.system.LinearDae;
import org.pdae.api.system.Linearization;

/**
 * The step for M u' + K u = F. It solves for the increments of the stages, so that the error of a solve is in
 * proportion to the change and not to u.
 */
final class LinearScheme implements LinearDae.Scheme {
    private final Coefficients method;
    private final double[] nodes;
    /** How the transformed stages combine the samples of F. */
    private final double[][] weights;

    private final boolean sensitive;

    LinearScheme(Coefficients method, boolean sensitive) {
        this.sensitive = sensitive;
        this.method = method;
        nodes = method.tableau.c();
        weights = method.basis.inverse;
    }

    @Override
    public double[] nodes() {
        return nodes;
    }

    @Override
    public boolean isSensitive() {
        return sensitive;
    }

    @Override
    public LinearDae.Step bind(Linearization matrices, double tau) {
        StageSolver solver = new StageSolver(method.basis, matrices, tau);
        double[][] w = new double[method.stages()][matrices.size()];
        return (u, forcing) -> {
            matrices.stiffness(u, w[0]);
            for (int i = w.length - 1; i >= 0; i--) {
                Vectors.scale(-method.transformedOnes[i], w[0], w[i]);
            }
            forcing.add(weights, w);
            solver.solve(w);
            Vectors.add(method.transformedD, w, u);
        };
    }
}
