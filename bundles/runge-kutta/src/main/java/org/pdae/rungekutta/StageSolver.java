package org.pdae.rungekutta;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pdae.api.internal.gauge.Response;
import org.pdae.api.system.Dae;
import org.pdae.api.system.Factorization;
import org.pdae.api.system.Linearization;

/** Solves (S/τ ⊗ M + I ⊗ K) W = R in a {@link StageBasis}, with one factorisation for each distinct eigenvalue. */
final class StageSolver {
    /** Eigenvalues that differ by a few units of the last digit, as those of an SDIRK method do, share their factors. */
    private static final double SAME_EIGENVALUE = 1e-15;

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
                    && Math.abs(previous.real() - block.real()) <= SAME_EIGENVALUE * Math.abs(block.real());
            factors.add(
                    repeated
                            ? factors.get(factors.size() - 1)
                            : matrices.factor(block.real() / tau, block.imaginary() / tau));
            previous = block;
        }
    }

    /**
     * Turns a defect of the equations into an error of the solution, with a factorisation that the step has made anyway.
     * The result is in the first vector and, if there is no real eigenvalue, the second; those are returned.
     */
    double[][] filter(double[][] work) {
        int b = mostNearlyReal();
        double[][] parts = Arrays.copyOf(work, basis.blocks.get(b).size());
        for (int part = 1; part < parts.length; part++) {
            Arrays.fill(parts[part], 0);
        }
        factors.get(b).solve(parts);
        return parts;
    }

    /** The factorisation of that filter. */
    Response response(Dae dae) {
        int b = mostNearlyReal();
        StageBasis.Block block = basis.blocks.get(b);
        return new Response(dae, matrices, block.real() / tau, block.imaginary() / tau, factors.get(b));
    }

    private int mostNearlyReal() {
        int best = 0;
        for (int k = 1; k < factors.size(); k++) {
            best = Math.abs(basis.blocks.get(k).imaginary())
                            < Math.abs(basis.blocks.get(best).imaginary())
                    ? k
                    : best;
        }
        return best;
    }

    /** Applies M/τ, times about the size of an eigenvalue. Followed by {@link #filter}, it damps what is stiff or algebraic. */
    void weigh(double[] v, double[] out) {
        Arrays.fill(out, 0);
        matrices.addMass(
                basis.blocks.stream().mapToDouble(StageBasis.Block::real).max().orElseThrow() / tau, v, out);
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
