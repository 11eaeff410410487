package org.pdae.elements.solver;

import java.util.List;
import org.pdae.api.internal.numerics.Band;
import org.pdae.api.internal.numerics.BandFactors;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.Factorization;
import org.pdae.elements.form.Operator;

/** M and K in a band. Elimination in its order clears each element's interior before it reaches the next. */
final class BandPencil implements Operator.Entries {
    private final Order order;
    private final int[] node;
    private final double[] mass;
    private final double[] stiffness;

    /** For each row, the sum of the magnitudes. */
    private final double[] massScale;

    private final double[] stiffnessScale;

    BandPencil(Operator operator, Order order) {
        this.order = order;
        node = operator.mesh().node;
        mass = order.band.allocate();
        stiffness = order.band.allocate();
        massScale = new double[order.position.length * order.unknowns];
        stiffnessScale = new double[massScale.length];
        operator.visit(this);
    }

    @Override
    public void add(int row, int point, Operator.Term columns, int first, int stride, double[] weights, int count) {
        int[] position = order.position;
        int r = position[node[point]] + row;
        int origin = order.band.origin(r) + columns.unknown();
        double[] entries = columns.rate() ? mass : stiffness;
        double sum = 0;
        for (int k = 0, q = first; k < count; k++, q += stride) {
            entries[origin + position[node[q]]] += weights[k];
            sum += Math.abs(weights[k]);
        }
        (columns.rate() ? massScale : stiffnessScale)[r] += sum;
    }

    /** Factors σM + K. */
    Factorization factor(double real, double imaginary) {
        return factor(List.of(this), new double[] {1}, real, imaginary);
    }

    /** The same for a weighted sum of some that share their order. */
    static Factorization factor(List<BandPencil> pencils, double[] weights, double real, double imaginary) {
        Band band = pencils.get(0).order.band;
        double[] re = band.allocate();
        double[] im = imaginary == 0 ? new double[0] : band.allocate();
        double[] scale = new double[pencils.get(0).massScale.length];
        for (int k = 0; k < weights.length; k++) {
            BandPencil own = pencils.get(k);
            double weight = weights[k];
            for (int at = 0; at < re.length; at++) {
                re[at] += weight * (real * own.mass[at] + own.stiffness[at]);
            }
            Vectors.add(weight * imaginary, own.mass, im);
            Vectors.add(Math.abs(weight) * (Math.abs(real) + Math.abs(imaginary)), own.massScale, scale);
            Vectors.add(Math.abs(weight), own.stiffnessScale, scale);
        }
        return new BandFactors(band, re, im, scale);
    }
}
