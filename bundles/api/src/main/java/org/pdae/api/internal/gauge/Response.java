package org.pdae.api.internal.gauge;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.pdae.api.ComputationException;
import org.pdae.api.system.Dae;
import org.pdae.api.system.Factorization;
import org.pdae.api.system.Linearization;

/** A factored σM + K, which tells how far a defect in the equations moves each unknown within the time 1/|σ|. */
public record Response(Dae dae, Linearization matrices, double real, double imaginary, Factorization factors) {
    /** Estimates and iterations magnify rounding, and aim well below a tolerance. So noise counts this many times. */
    private static final double MARGIN = 100;

    /** The stages of a step lie about so many times closer than its ends, and each derivative magnifies rounding by that. */
    private static final double STAGES_PER_STEP = 10;

    /** The unit roundoff. */
    private static final double PRECISION = 0x1p-53;

    /** Factors the matrix of a step of backward Euler that ends in a state. */
    public static Response ofStep(Dae dae, double t, double tau, double[] u, double[] rate) {
        Linearization matrices = dae.linearize(t, u, rate);
        return new Response(dae, matrices, 1 / tau, 0, matrices.factor(1 / tau, 0));
    }

    /** Returns the noise of a state that rests for some time; 0 where its equations are singular. */
    public static double[] noiseAtRest(Dae dae, double t, double tau, double[] u) {
        double[] rest = new double[u.length];
        try {
            return ofStep(dae, t, tau, u, rest).noise(t, tau, u, rest, 0);
        } catch (ComputationException singular) {
            return dae.norms(rest);
        }
    }

    /** Returns the same for a step of several stages, given the index of each unknown. */
    public static double[] noiseOfStages(Dae dae, double t, double tau, double[] u, int[] index) {
        double[] noise = noiseAtRest(dae, t, tau, u);
        Arrays.setAll(noise, j -> noise[j] * Math.pow(STAGES_PER_STEP, index[j] - 1));
        return noise;
    }

    /** Returns the size of each unknown's response. The defect is overwritten. */
    public double[] to(double[] defect) {
        double[][] parts = parts(defect);
        factors.solve(parts);
        return sizes(parts);
    }

    /**
     * Returns the error in each unknown below which nothing can be told from rounding, after a step. It comes from the
     * terms of the equations, from the digits of the state and from the solver, so an unknown feels only those that it
     * is coupled to.
     *
     * @param tau the step; infinite for a problem without time
     * @param leaking the share of the change that is solved for once and for all, so that the solver's own error stays in it
     */
    public double[] noise(double t, double tau, double[] end, double[] change, double leaking) {
        if (!(dae instanceof GaugedDae gauged)) {
            // A plugin's own system does not show its terms, so any unknown may hold the rounding of the largest.
            double[] sizes = dae.norms(end);
            Arrays.fill(sizes, MARGIN * PRECISION * Arrays.stream(sizes).max().orElse(0));
            return sizes;
        }
        double[] rounding = gauged.rounding(t, tau, end, change);
        double[] shaken = new double[end.length];
        SplittableRandom signs = new SplittableRandom(1);
        for (int k = 0; k < end.length; k++) {
            shaken[k] = leaking * change[k] + (signs.nextBoolean() ? PRECISION : -PRECISION) * end[k];
        }
        double[][] parts = parts(new double[end.length]);
        matrices.stiffness(shaken, parts[0]);
        for (int part = 0; part < parts.length; part++) {
            matrices.addMass(leaking * (part == 0 ? real : imaginary), change, parts[part]);
        }
        Arrays.setAll(parts[0], k -> parts[0][k] + PRECISION * rounding[k]);
        factors.solve(parts);
        Arrays.setAll(parts[0], k -> parts[0][k] - leaking * change[k]);
        return Arrays.stream(sizes(parts))
                .map(size -> Double.isFinite(size) ? MARGIN * size : 0)
                .toArray();
    }

    private double[][] parts(double[] realPart) {
        return imaginary == 0 ? new double[][] {realPart} : new double[][] {realPart, new double[realPart.length]};
    }

    private double[] sizes(double[][] parts) {
        double[] sizes = dae.norms(parts[0]);
        if (parts.length > 1) {
            double[] others = dae.norms(parts[1]);
            Arrays.setAll(sizes, j -> Math.hypot(sizes[j], others[j]));
        }
        return sizes;
    }
}
