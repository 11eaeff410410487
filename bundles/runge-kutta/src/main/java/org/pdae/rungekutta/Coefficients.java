package org.pdae.rungekutta;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.pdae.api.time.Tableau;

/** A tableau in the forms that stepping needs. */
final class Coefficients {
    /** The inverse of a matrix worse than this keeps four digits at most. A round figure. */
    private static final double MAX_CONDITION = 1e12;

    final Tableau tableau;
    final RealMatrix a;
    final RealMatrix inverse;
    final StageBasis basis;
    /** bᵀ 𝔄⁻¹: the step is u + Σ d_i Z_i, where Z_i is stage i minus u. */
    final double[] d;
    /** The same for the transformed stages W = T⁻¹ Z. */
    final double[] transformedD;
    /** T⁻¹ 1. */
    final double[] transformedOnes;

    private final boolean interpolates;

    Coefficients(Tableau tableau) {
        this.tableau = tableau;
        interpolates =
                Arrays.stream(tableau.c()).filter(node -> node != 0).distinct().count() == tableau.stages();
        a = MatrixUtils.createRealMatrix(tableau.a());
        inverse = new LUDecomposition(a, 0).getSolver().getInverse();
        basis = new StageBasis(inverse);
        d = inverse.preMultiply(tableau.b());
        transformedD = MatrixUtils.createRealMatrix(basis.transform).preMultiply(d);
        transformedOnes = Arrays.stream(basis.inverse)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
    }

    static boolean isSingular(Tableau tableau) {
        return !(new SingularValueDecomposition(MatrixUtils.createRealMatrix(tableau.a())).getConditionNumber()
                < MAX_CONDITION);
    }

    /**
     * The weights of the Z_i in the polynomial through 0 and the stages, at a fraction of the step. For a collocation
     * method it is the solution within the step.
     */
    double[] valueAt(double theta) {
        double[] c = tableau.c();
        double[] weights = new double[c.length];
        for (int i = 0; i < c.length; i++) {
            weights[i] = theta / c[i] * Quadrature.lagrange(c, i, theta);
        }
        return weights;
    }

    /** The weights of the Z_i in τ times that polynomial's derivative, for a collocation method. */
    double[] slopeAt(double theta) {
        return inverse.preMultiply(IntStream.range(0, stages())
                .mapToDouble(i -> Quadrature.lagrange(tableau.c(), i, theta))
                .toArray());
    }

    /** Whether that polynomial exists. */
    boolean interpolates() {
        return interpolates;
    }

    int stages() {
        return tableau.stages();
    }
}
