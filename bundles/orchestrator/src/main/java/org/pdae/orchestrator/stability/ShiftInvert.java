package org.pdae.orchestrator.stability;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pdae.api.ComputationException;
import org.pdae.api.Workers;
import org.pdae.api.internal.discrete.Refinement;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.Factorization;

/**
 * The map T = (K + σM)⁻¹ M, whose eigenvalue 1/(σ - λ) is the larger the nearer λ is to the shift, and 0 for an infinite
 * one. It acts on the values that have a time derivative, in units in which they are of like size.
 */
final class ShiftInvert {
    /** So many applications bring the unknowns into their natural proportions. */
    private static final int BALANCING = 3;

    /** An unknown that a constraint holds at 0 has so many times its rounding as its unit. */
    private static final double NOISE_UNIT = 1e4;

    /** A shift that is an eigenvalue is moved by this share of itself or of the fastest rate. */
    private static final double NUDGE = 1e-6;

    /** An envelope has settled once no value of it falls below this share in a sweep. It spans no more than the digits of a number do. */
    private static final double SETTLED = 0.97;

    private static final int MOST_SWEEPS = 2000;
    private static final double FAINTEST = 1e-250;

    final Complex shift;

    private final Disturbances system;
    private final Factorization factors;
    private final Refinement refinement;
    private final double[] units;
    private final double[] envelope;
    private final double[] wide;

    private ShiftInvert(Disturbances system, double[] envelope, Complex shift, SplittableRandom random) {
        this.system = system;
        this.shift = shift;
        Layout layout = system.layout;
        factors = system.matrices.factor(shift.getReal(), shift.getImaginary());
        refinement = new Refinement(system.matrices, layout);
        wide = new double[layout.size()];
        this.envelope = envelope;
        units = envelope.clone();
        double[][] image = whole(random(random));
        for (int k = 1; k < BALANCING; k++) {
            double[][] next = whole(Parted.unit(narrow(image)));
            image = Vectors.norm(narrow(next)) > 0 ? next : image;
        }
        double[] sizes = layout.spread(Vectors.plus(sizesInUnits(image), NOISE_UNIT, sizesInUnits(rounding(image))));
        Arrays.setAll(
                units,
                k -> units[k]
                        * (sizes[system.advanced[k]] > 0 && Double.isFinite(sizes[system.advanced[k]])
                                ? sizes[system.advanced[k]]
                                : 1));
    }

    private double[] sizesInUnits(double[][] whole) {
        double[][] shares = new double[whole.length][wide.length];
        for (int part = 0; part < whole.length; part++) {
            for (int k = 0; k < units.length; k++) {
                shares[part][system.advanced[k]] = whole[part][system.advanced[k]] / units[k];
            }
        }
        return sizes(shares);
    }

    /**
     * How large the slow modes are from place to place, to some orders of magnitude. Where a flow sweeps disturbances out
     * they grow exponentially along it, and are all but parallel unless each value is measured by this.
     */
    double[] envelope() {
        double[] v = new double[units.length];
        Arrays.fill(v, 1);
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            double[] next = apply(new double[][] {v})[0];
            double largest = Vectors.largest(next, 0, next.length);
            Arrays.setAll(next, k -> Math.max(FAINTEST, Math.abs(next[k]) / largest));
            double[] last = v;
            v = next;
            if (IntStream.range(0, next.length).allMatch(k -> next[k] > SETTLED * last[k])) {
                break;
            }
        }
        Vectors.multiply(units, v);
        return v;
    }

    /** The envelope has a size for each value that has a time derivative. */
    static ShiftInvert at(Disturbances system, double[] envelope, Complex shift, SplittableRandom random) {
        try {
            return new ShiftInvert(system, envelope, shift, random);
        } catch (ComputationException singular) {
            return new ShiftInvert(
                    system, envelope, shift.add(NUDGE * Math.max(shift.abs(), system.fastestRate)), random);
        }
    }

    double[] sizes(double[][] whole) {
        return system.layout.byBlock(
                block -> Stream.of(whole).mapToDouble(block::largest).max().orElseThrow());
    }

    /** A vector of the kind that it takes, in no way special. */
    double[][] random(SplittableRandom random) {
        double[][] v = new double[shift.getImaginary() == 0 ? 1 : 2][units.length];
        Arrays.setAll(v[0], k -> random.nextDouble(-1, 1));
        return v;
    }

    Function<double[][], Ripples.Measure> ripples(List<double[][]> known) {
        return system.ripples.beside(known, envelope);
    }

    Complex eigenvalue(Complex theta) {
        return shift.subtract(theta.reciprocal());
    }

    double[][] apply(double[][] v) {
        return narrow(whole(v));
    }

    /** The image of a vector with all values, in their own units. */
    double[][] whole(double[][] v) {
        Workers.checkCancelled();
        double[][] image = new double[Math.max(v.length, shift.getImaginary() == 0 ? 1 : 2)][wide.length];
        for (int part = 0; part < v.length; part++) {
            for (int k = 0; k < units.length; k++) {
                wide[system.advanced[k]] = units[k] * v[part][k];
            }
            system.matrices.addMass(1, wide, image[part]);
        }
        return solved(image);
    }

    private double[][] solved(double[][] right) {
        if (shift.getImaginary() != 0) {
            refinement.solve(factors, shift.getReal(), shift.getImaginary(), right);
        } else {
            Stream.of(right).forEach(part -> refinement.solve(factors, shift.getReal(), 0, new double[][] {part}));
        }
        return right;
    }

    /** All values as a vector of the kind that it takes. */
    double[][] narrow(double[][] whole) {
        double[][] v = new double[whole.length][units.length];
        for (int part = 0; part < v.length; part++) {
            for (int k = 0; k < units.length; k++) {
                v[part][k] = whole[part][system.advanced[k]] / units[k];
            }
        }
        return v;
    }

    /** The reverse, with 0 for the values that follow. */
    double[] widened(double[] v) {
        double[] whole = new double[wide.length];
        for (int k = 0; k < units.length; k++) {
            whole[system.advanced[k]] = units[k] * v[k];
        }
        return whole;
    }

    /** How far an image moves if the entries of K are off in their last digits, all in its own direction. */
    double[][] rounding(double[][] image) {
        double[][] rows = new double[image.length][wide.length];
        double[] along = new double[wide.length];
        for (int part = 0; part < image.length; part++) {
            double[] x = image[part];
            double[] own = rows[part];
            system.entries
                    .stiffness()
                    .forEach((row, column, entry) -> own[row] += Math.ulp(1.0) * Math.abs(entry * x[column]));
            Arrays.fill(along, 0);
            system.matrices.addMass(1, x, along);
            Arrays.setAll(own, k -> Math.copySign(own[k], along[k]));
        }
        return solved(rows);
    }
}
