package org.pdae.orchestrator.stability;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.numerics.Lazy;
import org.pdae.api.internal.numerics.Vectors;

/** Arnoldi's method: the eigenvalues near a shift, other than those whose vectors are known. */
final class Arnoldi {
    /** A vector of which so little is new lies in the space so far. A round figure above the rounding of a solve. */
    private static final double EXHAUSTED = 1e-10;

    /** Where so little is new, the rounding of the rest would spoil it, and it is orthogonalised again. */
    private static final double CANCELLED = 0.1;

    /** A value has converged once its doubt is the first share of its distance from the shift, or within a cluster the second of itself. */
    private static final double CONVERGED = 1e-11;

    private static final double CLUSTERED = 1e-10;

    /**
     * An approximate eigenvalue.
     *
     * @param distance from the shift
     * @param doubt how far it may be off, if its vector stands well apart from the others
     * @param condition how many times more if it does not
     * @param ripple how near its vector is to a wave from node to node, as {@link Ripples} has it
     */
    record Ritz(
            Complex value,
            double distance,
            double doubt,
            double condition,
            Supplier<double[][]> vector,
            Lazy<Ripples.Measure> ripple) {
        boolean hasConverged() {
            return doubt <= CONVERGED * distance + CLUSTERED * value.abs();
        }
    }

    private Arnoldi() {}

    /**
     * Returns them after some steps, the nearest first.
     *
     * @param known orthonormal vectors that span an invariant space
     * @param purifications how often the map must be applied to leave nothing of the infinite eigenvalues
     */
    static List<Ritz> of(ShiftInvert map, List<double[][]> known, double[][] start, int purifications, int steps) {
        double[][] v = start;
        Parted.orthogonalise(v, known);
        double gain = 0;
        for (int k = 0; k < purifications; k++) {
            v = map.apply(Parted.unit(v));
            gain = Math.max(gain, Vectors.norm(v));
            Parted.orthogonalise(v, known);
            Parted.orthogonalise(v, known);
            if (!(Vectors.norm(v) > EXHAUSTED * gain)) {
                return List.of();
            }
        }
        List<double[][]> basis = new ArrayList<>();
        List<double[][]> hessenberg = new ArrayList<>();
        double rest = 1;
        while (basis.size() < Math.min(steps, v[0].length - known.size()) && rest > 0) {
            basis.add(Parted.unit(v));
            v = map.apply(v);
            double whole = Vectors.norm(v);
            double[][] column = new double[2][basis.size() + 1];
            rest = whole;
            for (int pass = 0; pass == 0 || (pass == 1 && rest < CANCELLED * whole); pass++) {
                Parted.orthogonalise(v, known);
                Parted.orthogonalise(v, basis, column);
                rest = Vectors.norm(v);
            }
            if (!Double.isFinite(rest)) {
                throw new ComputationException(
                        "the eigenvalues cannot be found, since the linearised equations have no finite solution", "");
            }
            rest = rest > EXHAUSTED * whole ? rest : 0;
            column[0][basis.size()] = rest;
            hessenberg.add(column);
        }
        return ritzValues(map, map.ripples(known), new Schur(hessenberg), basis, rest);
    }

    private static List<Ritz> ritzValues(
            ShiftInvert map,
            Function<double[][], Ripples.Measure> ripples,
            Schur schur,
            List<double[][]> basis,
            double rest) {
        int last = basis.size() - 1;
        return IntStream.rangeClosed(0, last)
                .filter(k -> schur.value(k).abs() > 0)
                .mapToObj(k -> {
                    double[][] y = schur.vector(k);
                    double distance = 1 / schur.value(k).abs();
                    return new Ritz(
                            map.eigenvalue(schur.value(k)),
                            distance,
                            rest * Math.hypot(y[0][last], y[1][last]) * distance * distance,
                            schur.condition(k),
                            () -> Parted.combination(y, basis),
                            new Lazy<>(() -> ripples.apply(Parted.combination(y, basis))));
                })
                .sorted(Comparator.comparingDouble(Ritz::distance))
                .toList();
    }
}
