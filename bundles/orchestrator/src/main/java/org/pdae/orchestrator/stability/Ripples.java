package org.pdae.orchestrator.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.numerics.Lazy;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Jet;

/**
 * Tells how near a mode comes to a wave from node to node. A grid all but stops such waves, so that walls and drifts damp them
 * far less than the equations do, and they would pass for the rightmost.
 */
final class Ripples {
    /** A mode with fewer than five nodes to a wavelength is the grid's. */
    private static final double ROUGH = 1.4;

    /** A grid takes less than so many times that measure from the logarithm of a wave's damping. */
    private static final double LOST_DAMPING = 2;

    /** The rate at which those may grow, as a share of their frequency. A round figure. */
    private static final double FEIGNED = 0.02;

    /** A smooth part counts from this share of a vector on. */
    private static final double PRESENT = 0.1;

    /** Further left than any eigenvalue, and yet a number to compute with. */
    private static final double LAST = 1e100;

    /** Three neighbours at a time, by their positions among the values that have a time derivative. */
    private final int[] triples;

    /** The same for each block and axis, and for those alone that are periodic. */
    private final List<int[]> lines = new ArrayList<>();

    private final List<int[]> rings = new ArrayList<>();

    /**
     * About the square of the phase by which a mode turns from node to node.
     *
     * @param ofMode if it is one. On a ring, central differences give each mode a rough twin with the same eigenvalue, and any mixture stands for both
     * @param least that of any mode which it may be mixed from
     */
    record Measure(double ofMode, double least) {}

    /** Only what is differentiated along an axis need be smooth there. */
    Ripples(Model model, Layout layout, int[] advanced) {
        int[] position = new int[layout.size()];
        Arrays.fill(position, -1);
        IntStream.range(0, advanced.length).forEach(k -> position[advanced[k]] = k);
        List<Jet> jets = model.equations().stream()
                .flatMap(equation -> equation.residual().expanded().jets().stream())
                .toList();
        IntStream.Builder found = IntStream.builder();
        for (Block block : layout.blocks()) {
            Grid points = block.points();
            for (int a = 0; a < points.dimensions(); a++) {
                Coordinate along = Coordinate.ofAxis(a);
                boolean differentiated = jets.stream()
                        .anyMatch(jet -> jet.order(along) > 0
                                && List.of(jet.unknown(), jet.unknown() + "_t").contains(block.name()));
                IntStream.Builder own = IntStream.builder();
                for (int p = 0; p < block.size(); p++) {
                    int place = block.place(p);
                    int stride = points.stride(a);
                    int index = points.index(p, a);
                    if (index > 0
                            && index + 1 < points.axis(a).size()
                            && position[place - stride] >= 0
                            && position[place] >= 0
                            && position[place + stride] >= 0) {
                        own.add(position[place - stride]).add(position[place]).add(position[place + stride]);
                    }
                }
                int[] line = own.build().toArray();
                lines.add(line);
                if (points.axis(a).isPeriodic()) {
                    rings.add(line);
                }
                if (differentiated) {
                    IntStream.of(line).forEach(found);
                }
            }
        }
        triples = found.build().toArray();
    }

    /**
     * Returns what measures a mode. One is known only but for
     * parts of those that were found before it, so what these could account for does not count.
     *
     * @param envelope the unit of each value in the vectors
     */
    Function<double[][], Measure> beside(List<double[][]> known, double[] envelope) {
        List<double[][]> before = List.copyOf(known);
        Lazy<List<double[][]>> accounted = new Lazy<>(() -> {
            List<double[][]> basis = new ArrayList<>();
            for (double[][] vector : before) {
                double[][] bends = bends(within(vector, envelope));
                Parted.orthogonalise(bends, basis);
                if (Vectors.norm(bends) > 0) {
                    basis.add(Parted.unit(bends));
                }
            }
            return basis;
        });
        return mode -> {
            double[][] plain = within(mode, envelope);
            double[][] bends = bends(plain);
            Parted.orthogonalise(bends, accounted.get());
            double whole = Vectors.norm(bends) / Vectors.norm(plain);
            return new Measure(smoothed(plain, rings, whole), smoothed(plain, lines, whole));
        };
    }

    /** The measure of what is left of a vector without its waves from node to node along some lines, if that is less than the whole has. */
    private double smoothed(double[][] vector, List<int[]> along, double whole) {
        if (!isRough(whole)) {
            return whole;
        }
        double[][] smooth = Vectors.copy(vector);
        for (double[] part : smooth) {
            for (int[] line : along) {
                double[] before = part.clone();
                for (int k = 0; k < line.length; k += 3) {
                    part[line[k + 1]] = (before[line[k]] + 2 * before[line[k + 1]] + before[line[k + 2]]) / 4;
                }
            }
        }
        return Vectors.norm(smooth) > PRESENT * Vectors.norm(vector)
                ? Math.min(whole, Vectors.norm(bends(smooth)) / Vectors.norm(smooth))
                : whole;
    }

    private static double[][] within(double[][] vector, double[] envelope) {
        double[][] plain = Vectors.copy(vector);
        Stream.of(plain).forEach(part -> Vectors.multiply(envelope, part));
        return plain;
    }

    private double[][] bends(double[][] vector) {
        double[][] bends = new double[vector.length][triples.length / 3];
        for (int part = 0; part < vector.length; part++) {
            double[] v = vector[part];
            Arrays.setAll(bends[part], k -> v[triples[3 * k]] - 2 * v[triples[3 * k + 1]] + v[triples[3 * k + 2]]);
        }
        return bends;
    }

    static boolean isRough(double ripple) {
        return ripple > ROUGH;
    }

    /** Whether a mode grows by more than a grid's own waves do, through the rows of its walls. */
    static boolean grows(Complex value) {
        return value.getReal() > FEIGNED * Math.abs(value.getImaginary());
    }

    /**
     * What an eigenvalue that does not grow counts as. That of a rough mode comes last, and that of any other wave as far left as the grid may have taken it from.
     */
    static Complex ranked(Complex value, double ripple) {
        double decay = Math.max(0, -value.getReal());
        return value.subtract(
                isRough(ripple)
                        ? LAST
                        : Math.abs(value.getImaginary()) > decay ? Math.expm1(LOST_DAMPING * ripple) * decay : 0);
    }
}
