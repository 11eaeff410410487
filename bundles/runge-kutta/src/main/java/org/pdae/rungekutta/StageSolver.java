package org.pdae.rungekutta;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pdae.api.system.Factorization;
import org.pdae.api.system.Linearization;

/** Solves (S/τ ⊗ M + I ⊗ K) W = R in a {@link StageBasis}, with one factorisation for each distinct eigenvalue. */
final class StageSolver {
    final double tau;

    private final StageBasis basis;
    private final Linearization matrices;
    private final List<Factorization> factors = new ArrayList<>();

    StageSolver(StageBasis basis, Linearization matrices, double tau) {
        this.basis = basis;
        this.matrices = matrices;
        this.tau = tau;
        StageBasis.Block previous = null;
        for (StageBasis.Block block : basis.blocks) {
            boolean repeated = previous != null
                    && previous.imaginary() == block.imaginary()
                    && Math.abs(previous.real() - block.real()) <= 1e-15 * Math.abs(block.real());
            factors.add(
                    repeated
                            ? factors.get(factors.size() - 1)
                            : matrices.factor(block.real() / tau, block.imaginary() / tau));
            previous = block;
        }
    }

    /** Overwrites R with W. */
    void solve(double[][] w) {
        for (int b = factors.size() - 1; b >= 0; b--) {
            StageBasis.Block block = basis.blocks.get(b);
            int end = block.first() + block.size();
            for (int i = block.first(); i < end; i++) {
                for (int j = end; j < w.length; j++) {
                    if (basis.coupling[i][j] != 0) {
                        matrices.addMass(-basis.coupling[i][j] / tau, w[j], w[i]);
                    }
                }
            }
            factors.get(b).solve(Arrays.copyOfRange(w, block.first(), end));
        }
    }
}
