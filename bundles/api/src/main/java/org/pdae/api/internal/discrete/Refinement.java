package org.pdae.api.internal.discrete;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.Factorization;
import org.pdae.api.system.Linearization;

/**
 * Iterative refinement where it is called for: at high index and on fine grids. Now and then a solve is refined on
 * trial, and the number of passes that helped is kept for the solves in between.
 */
public final class Refinement {
    /** A correction matters above this share of an unknown's part of the solution, which is itself only a step's change. */
    private static final double MATTERS = 1e-9;

    /** A round figure. Passes that count gain more than a digit each, so these gain seven at least. */
    private static final int MAX_PASSES = 6;
    /** Odd, so that the trials visit the different factorisations of a step. */
    private static final int TRIAL_PERIOD = 101;

    /** The first solves are all tried, which covers each factorisation of the usual methods. */
    private static final int FIRST_TRIALS = 4;

    /** Corrections that are only rounding scatter by less than this factor. A round figure. */
    private static final double GAIN = 16;

    private final Linearization matrices;
    private final Layout layout;
    private double[][] right = {};
    private double[][] correction = {};
    private long solves;
    private int passes;

    /** Prepares to refine the solves with any factors of some matrices. */
    public Refinement(Linearization matrices, Layout layout) {
        this.matrices = matrices;
        this.layout = layout;
    }

    /** Overwrites a right-hand side with the solution, given the factors for a shift. */
    public void solve(Factorization plain, double real, double imaginary, double[][] x) {
        boolean trial = solves < FIRST_TRIALS || solves % TRIAL_PERIOD == 0;
        solves++;
        if (!trial && passes == 0) {
            plain.solve(x);
            return;
        }
        if (right.length < x.length) {
            right = new double[x.length][matrices.size()];
            correction = new double[x.length][matrices.size()];
        }
        for (int part = 0; part < x.length; part++) {
            System.arraycopy(x[part], 0, right[part], 0, x[part].length);
        }
        plain.solve(x);
        for (int pass = 0; pass < passes; pass++) {
            improve(plain, real, imaginary, x);
        }
        if (trial) {
            // A trial that finds nothing leaves no trace, so that a resumed run gives the same digits.
            int before = passes;
            double[][] tried = Vectors.copy(x);
            tryMore(plain, real, imaginary, tried);
            for (int part = 0; part < x.length && passes > before; part++) {
                System.arraycopy(tried[part], 0, x[part], 0, x[part].length);
            }
        }
    }

    /** A pass counts if its correction matters and the next is much smaller; if not, it was only rounding. */
    private void tryMore(Factorization plain, double real, double imaginary, double[][] x) {
        double[] solution = norms(x);
        double[] last = norms(improve(plain, real, imaginary, x));
        while (passes < MAX_PASSES) {
            double[] before = last;
            int[] matter = IntStream.range(0, solution.length)
                    .filter(j -> before[j] > MATTERS * solution[j])
                    .toArray();
            double[] after = matter.length == 0 ? before : norms(improve(plain, real, imaginary, x));
            if (Arrays.stream(matter).noneMatch(j -> after[j] < before[j] / GAIN)) {
                return;
            }
            last = after;
            passes++;
        }
    }

    private double[][] improve(Factorization plain, double real, double imaginary, double[][] x) {
        double[][] d = Arrays.copyOf(correction, x.length);
        for (int part = 0; part < x.length; part++) {
            matrices.stiffness(x[part], d[part]);
            matrices.addMass(real, x[part], d[part]);
            if (x.length == 2) {
                matrices.addMass(part == 0 ? -imaginary : imaginary, x[1 - part], d[part]);
            }
            Vectors.add(-1, right[part], d[part]);
        }
        plain.solve(d);
        Vectors.add(-1, d, x);
        return d;
    }

    private double[] norms(double[][] parts) {
        return layout.byBlock(block -> Math.sqrt(Arrays.stream(parts)
                .mapToDouble(part -> Vectors.sumOfSquares(part, block.offset(), block.size()))
                .sum()));
    }
}
