package org.pdae.elements.mesh;

import java.util.List;
import org.pdae.api.internal.numerics.Vectors;

/**
 * A linear map along one axis of a box of values. Each result is a weighted sum of some consecutive ones.
 *
 * @param from the number of values along the axis that it takes
 */
public record AxisMap(int from, int[] first, double[][] weights) {
    /** Returns a box of values with a map applied along each axis. */
    public static double[] apply(List<AxisMap> maps, double[] values) {
        double[] mapped = values;
        int inner = 1;
        for (AxisMap map : maps) {
            mapped = map.apply(mapped, inner);
            inner *= map.first.length;
        }
        return mapped;
    }

    /** Returns a box of values with it applied along the axis whose neighbours are so far apart. */
    public double[] apply(double[] in, int inner) {
        int outer = in.length / (inner * from);
        double[] out = new double[outer * first.length * inner];
        for (int o = 0, to = 0; o < outer; o++) {
            for (int i = 0; i < first.length; i++, to += inner) {
                double[] row = weights[i];
                int at = (o * from + first[i]) * inner;
                if (inner == 1) {
                    out[to] = row.length == 1 ? row[0] * in[at] : Vectors.dot(row, in, at);
                    continue;
                }
                for (int j = 0; j < row.length; j++, at += inner) {
                    double weight = row[j];
                    for (int k = 0; k < inner; k++) {
                        out[to + k] += weight * in[at + k];
                    }
                }
            }
        }
        return out;
    }
}
