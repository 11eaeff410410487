package org.pdae.rungekutta;

import java.util.Arrays;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.pdae.api.time.Tableau;

/** A tableau in the forms that stepping needs. */
final class Coefficients {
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

    Coefficients(Tableau tableau) {
        this.tableau = tableau;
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
        return !(new SingularValueDecomposition(MatrixUtils.createRealMatrix(tableau.a())).getConditionNumber() < 1e12);
    }

    int stages() {
        return tableau.stages();
    }
}
