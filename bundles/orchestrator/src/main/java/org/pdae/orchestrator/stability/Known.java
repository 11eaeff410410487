package org.pdae.orchestrator.stability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.numerics.Vectors;

/** The eigenvalues that have been found, with the real space that their vectors span. Later searches leave that out, so a multiple one is found as often as it occurs. */
final class Known {
    /** Real parts that differ by less than this share of the values are alike. The slower oscillation then comes first. */
    private static final double ALIKE = 1e-8;

    /** A part of a vector of which less than this share is new is none. It lies far above the error of a vector. */
    private static final double NEW = 1e-5;

    /** No value is known to a smaller share of its distance from the shift. */
    private static final double LAST_DIGITS = 1e-14;

    /** A real part within the rounding is 0. So much of that may come from a condition, as that of a double eigenvalue. */
    private static final double MOST_NEUTRAL = 1e7;

    /** Nor is it more than this share of the fastest rate: a larger rounding leaves the value unknown. */
    private static final double NEUTRAL = 1e-7;

    /** An unknown that is no larger than so many times its rounding takes no part in a mode. */
    private static final double SILENT = 10;

    /** An eigenvalue, with the value by which it is ranked. */
    private record Found(Complex value, Complex rank, double rounding, double condition, double ripple) {}

    private final Disturbances system;
    private final int count;

    /** Rightmost first. */
    private final List<Found> found = new ArrayList<>();

    private final List<double[]> span = new ArrayList<>();

    Known(Disturbances system, int count) {
        this.system = system;
        this.count = count;
    }

    /** The rightmost, as many as are wanted, and both of a pair. */
    private List<Found> wanted() {
        int taken = 0;
        for (int eigenvalues = 0; eigenvalues < count && taken < found.size(); taken++) {
            eigenvalues += found.get(taken).value.getImaginary() == 0 ? 1 : 2;
        }
        return found.subList(0, taken);
    }

    /** The last of those; empty while there are too few. */
    private Optional<Found> last() {
        List<Found> wanted = wanted();
        return wanted.stream()
                                .mapToInt(own -> own.value.getImaginary() == 0 ? 1 : 2)
                                .sum()
                        < count
                ? Optional.empty()
                : Optional.of(wanted.get(wanted.size() - 1));
    }

    /** Whether it has as many as are wanted. */
    boolean isFull() {
        return last().isPresent();
    }

    /** Whether a value would be among the wanted ones, if it lay further right by some doubt. */
    boolean wants(Complex value, double doubt) {
        return last().map(last -> precedes(value.add(doubt), last)).orElse(true);
    }

    /** The same for an approximate one, which may count as less than it is. */
    boolean wants(Arnoldi.Ritz ritz, double doubt) {
        return wants(ritz.value(), doubt) && wants(rank(ritz), doubt);
    }

    Complex rank(Arnoldi.Ritz ritz) {
        return !Ripples.grows(ritz.value().subtract(ritz.doubt()))
                ? Ripples.ranked(
                        ritz.value(),
                        ritz.hasConverged()
                                ? ritz.ripple().get().ofMode()
                                : ritz.ripple().get().least())
                : ritz.value();
    }

    private static boolean precedes(Complex value, Found other) {
        return precedes(value, other.rank, other.rounding);
    }

    private static boolean precedes(Complex value, Complex other, double rounding) {
        double alike = ALIKE * Math.max(value.abs(), other.abs()) + rounding;
        double lead = value.getReal() - other.getReal();
        return lead > alike || (lead >= -alike && Math.abs(value.getImaginary()) < other.getImaginary() - alike);
    }

    /** How many times the worst of the wanted ones magnifies the errors of the search. */
    double condition() {
        return wanted().stream().mapToDouble(Found::condition).max().orElse(1);
    }

    /** The largest real part; 0 if none is larger. */
    double growth() {
        return found.isEmpty() ? 0 : Math.max(0, found.get(0).value.getReal());
    }

    /** The distance from a shift to the nearest. */
    double distanceFrom(Complex shift) {
        return found.stream()
                .mapToDouble(own -> own.value.subtract(shift).abs())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Orthonormal vectors of the space, for one map. */
    List<double[][]> basis(ShiftInvert map) {
        List<double[][]> basis = new ArrayList<>();
        for (double[] vector : span) {
            double[][] v = map.narrow(new double[][] {vector});
            Parted.orthogonalise(v, basis);
            Parted.orthogonalise(v, basis);
            basis.add(Parted.unit(v));
        }
        return basis;
    }

    /** Takes in one that has converged, unless its vector is known as that of its conjugate. Extends the basis, and returns whether it has. */
    boolean add(Arnoldi.Ritz ritz, ShiftInvert map, List<double[][]> basis) {

        double[][] vector = ritz.vector().get();
        double[][] image = map.whole(vector);
        double rounding =
                ritz.distance() * Vectors.norm(map.narrow(map.rounding(image))) / Vectors.norm(map.narrow(image));
        int before = basis.size();
        Parted.orthogonalise(vector, basis);
        if (Vectors.norm(vector) > NEW) {
            double[][] parts = Parted.unit(Parted.phased(vector, 0, vector[0].length));
            for (double[] part : parts) {
                double[][] v = {part};
                Parted.orthogonalise(v, basis);
                Parted.orthogonalise(v, basis);
                if (Vectors.norm(v) > NEW) {
                    basis.add(Parted.unit(v));
                    span.add(map.widened(part));
                }
            }
        }
        rounding += ritz.condition() * (ritz.doubt() + LAST_DIGITS * ritz.distance());
        if (isComplex(ritz.value(), rounding) && basis.size() == before + 1) {
            // A pair has two vectors, so this one is the error in those of its conjugate.
            basis.remove(before);
            span.remove(span.size() - 1);
        }
        note(ritz.value(), rounding, ritz.condition(), ritz.ripple().get().ofMode(), basis.size() - before);
        return basis.size() > before;
    }

    private boolean isComplex(Complex value, double rounding) {
        return Math.abs(value.getImaginary()) > Math.min(rounding, NEUTRAL * system.fastestRate) + ALIKE * value.abs();
    }

    /** Two vectors with a real value are a double eigenvalue. */
    private void note(Complex value, double rounding, double condition, double ripple, int vectors) {
        boolean pair = vectors == 2 && isComplex(value, rounding);
        double zero = Math.min(Math.min(rounding, MOST_NEUTRAL * rounding / condition), NEUTRAL * system.fastestRate);
        Complex clean = new Complex(
                Math.abs(value.getReal()) > zero ? value.getReal() : 0, pair ? Math.abs(value.getImaginary()) : 0);
        Found own = new Found(
                clean, Ripples.grows(clean) ? clean : Ripples.ranked(clean, ripple), rounding, condition, ripple);
        int place = (int)
                found.stream().takeWhile(other -> !precedes(own.rank, other)).count();
        found.addAll(place, Collections.nCopies(pair ? 1 : vectors, own));
    }

    /** The wanted ones with their eigenvectors, which come from a map's matrix on the space. */
    List<Mode> modes(ShiftInvert map) {
        List<double[][]> basis = basis(map);
        Schur schur = new Schur(basis.stream()
                .map(v -> {
                    double[][] column = new double[2][basis.size()];
                    Parted.orthogonalise(map.apply(v), basis, column);
                    return column;
                })
                .toList());
        List<Integer> open = IntStream.range(0, basis.size()).boxed().collect(Collectors.toCollection(ArrayList::new));
        List<Mode> modes = new ArrayList<>();
        for (Found own : wanted()) {
            Complex theta = map.shift.subtract(own.value).reciprocal();
            Integer nearest = Collections.min(
                    open,
                    Comparator.comparingDouble(
                            k -> schur.value(k).subtract(theta).abs()));
            open.remove(nearest);
            double[][] vector = Parted.combination(schur.vector(nearest), basis);
            int place = (int) modes.stream()
                    .takeWhile(other -> !precedes(own.value, other.value(), other.rounding()))
                    .count();
            modes.add(
                    place,
                    new Mode(
                            own.value,
                            own.rounding,
                            Ripples.isRough(own.ripple),
                            cleaned(map.whole(Parted.phased(vector, 0, vector[0].length)), map)));
        }
        return modes;
    }

    private double[][] cleaned(double[][] shape, ShiftInvert map) {
        Layout layout = system.layout;
        double[] sizes = map.sizes(shape);
        double[] noise = map.sizes(map.rounding(shape));
        Block leading = layout.blocks().stream()
                .filter(block -> sizes[block.number()] > SILENT * noise[block.number()])
                .findFirst()
                .orElse(layout.block(0));
        layout.blocks().stream()
                .filter(block -> !block.equals(leading) && sizes[block.number()] <= SILENT * noise[block.number()])
                .forEach(block -> Stream.of(shape).forEach(part -> block.fill(part, 0)));
        return Parted.phased(shape, leading.offset(), leading.end());
    }
}
