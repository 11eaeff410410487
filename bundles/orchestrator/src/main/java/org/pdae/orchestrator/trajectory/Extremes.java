package org.pdae.orchestrator.trajectory;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pdae.api.internal.layout.Continuum;

/** Finds where polynomials are highest and lowest, which is between their nodes. */
final class Extremes {
    /** Each zoom narrows the search to a quarter, and a value is right to the square of that. */
    private static final int ZOOMS = 10;

    private static final int SAMPLES = 9;

    private Extremes() {}

    /** Two points for each function. */
    static List<double[]> of(Continuum functions) {
        double[][] coordinates = functions.coordinates();
        double[][] values = functions.on(coordinates);
        List<double[]> points = new ArrayList<>();
        for (int j = 0; j < values.length; j++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double[][] around = around(coordinates, values[j], sign);
                for (int zoom = 0; zoom < ZOOMS; zoom++) {
                    around = around(around, functions.on(around)[j], sign);
                }
                points.add(
                        Stream.of(around).mapToDouble(axis -> axis[SAMPLES / 2]).toArray());
            }
        }
        return points;
    }

    /** Coordinates between the neighbours of the best point, which is their middle one. */
    private static double[][] around(double[][] coordinates, double[] values, int sign) {
        int best = 0;
        for (int k = 1; k < values.length; k++) {
            best = sign * values[k] > sign * values[best] ? k : best;
        }
        double[][] around = new double[coordinates.length][SAMPLES];
        for (int a = 0; a < around.length; a++) {
            double[] axis = coordinates[a];
            int i = best % axis.length;
            best /= axis.length;
            for (int k = 0; k < SAMPLES; k++) {
                double share = 2.0 * k / (SAMPLES - 1) - 1;
                double other = axis[Math.max(0, Math.min(axis.length - 1, i + (share < 0 ? -1 : 1)))];
                around[a][k] = Math.abs(share) == 1 ? other : axis[i] + Math.abs(share) * (other - axis[i]);
            }
        }
        return around;
    }
}
