package org.pdae.solvers.modal;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.pdae.api.Numbers;
import org.pdae.api.internal.discrete.LinearWall;
import org.pdae.api.model.Side;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.api.space.Stencil;
import org.pdae.api.system.KroneckerForm;

/**
 * The differences along one axis, diagonalised. Nothing of the grid's size is computed until it is asked for.
 *
 * @param terms what the axis adds to each mode's matrices; none if nothing is differentiated along it
 * @param basis makes the eigenvectors
 * @param inflow for each side, the matrix that takes the forcing of its rows to that of the neighbouring interior node
 * @param cost of a transform, in rough nanoseconds per value
 */
record Direction(Span span, List<Term> terms, Supplier<Basis> basis, Map<Side, RealMatrix> inflow, double cost) {

    /** Rough costs of a transform: a fast one, and a dense product, which grows with the points. */
    private static final double FFT_COST = 16;

    private static final double DENSE_COST = 10;
    private static final double DENSE_COST_PER_POINT = 1.0 / 8;
    /** A transform may lose four digits, and no more. */
    private static final double MAX_CONDITION = 1e4;

    /** The two weights of a three-point stencil are equal if they differ by a few units of the last digit. */
    private static final double SAME_NEIGHBOURS = 1e-15;

    /** Those of a stencil of any width have been rounded more often. */
    private static final double SAME_WEIGHTS = 1e-14;

    /** Two matrices, each times the eigenvalue of a mode. The imaginary part is null if it is 0 for all modes. */
    record Term(
            double[][] mass,
            double[][] stiffness,
            IntToDoubleFunction real,
            @Nullable IntToDoubleFunction imaginary) {}

    /** Why a system has no modes. */
    static final class Unfit extends Exception {
        private static final long serialVersionUID = 1;

        Unfit(String reason) {
            super(reason, null, false, false);
        }
    }

    static Direction of(KroneckerForm form, Map<Side, LinearWall> walls, Grid grid, int axis) throws Unfit {
        List<KroneckerForm.Part> parts =
                form.parts().stream().filter(part -> part.axis() == axis).toList();
        Axis nodes = grid.axis(axis);
        if (nodes.isPeriodic()) {
            return around(parts, Span.of(nodes, List.of()));
        }
        if (parts.isEmpty()) {
            int n = form.mass().length;
            return around(
                    parts, Span.of(nodes, endings(new Endings(form, walls, MatrixUtils.createRealMatrix(n, n)), axis)));
        }
        String x = grid.name(axis);
        RealMatrix b = MatrixUtils.createRealMatrix(parts.get(0).stiffness());
        Stencil stencil = new Stencil(0, new double[1]);
        for (KroneckerForm.Part part : parts) {
            if (MatrixUtils.createRealMatrix(part.mass()).getNorm() > 0) {
                throw new Unfit("a time derivative is differentiated in " + x);
            }
            stencil = stencil.combine(
                    1,
                    part.stencil(),
                    Endings.ratio(MatrixUtils.createRealMatrix(part.stiffness()), b, b)
                            .orElseThrow(() ->
                                    new Unfit("the derivatives in " + x + " do not have the form B (u_xx + r u_x)")));
        }
        if (stencil.first() < -1 || stencil.last() > 1) {
            throw new Unfit("the stencil in " + x + " is wider than three points");
        }
        Map<Side, RealMatrix> inflow = new EnumMap<>(Side.class);
        Endings sides = new Endings(form, walls, b);
        KroneckerForm.Part whole =
                new KroneckerForm.Part(axis, stencil, parts.get(0).mass(), b.getData());
        for (Side side : sidesOf(axis)) {
            sides.data(side)
                    .ifPresent(data -> inflow.put(
                            side, data.scalarMultiply(-whole.stencil().weight(side.isHigh() ? 1 : -1))));
        }
        Direction plain = between(whole, nodes, endings(sides, axis));
        return new Direction(plain.span, plain.terms, plain.basis, inflow, plain.cost);
    }

    private static List<Ending> endings(Endings sides, int axis) throws Unfit {
        return List.of(sides.of(sidesOf(axis).get(0)), sides.of(sidesOf(axis).get(1)));
    }

    /** The low and the high side of an axis. */
    static List<Side> sidesOf(int axis) {
        return List.of(Side.values()).subList(2 * axis, 2 * axis + 2);
    }

    /** A three-point stencil between the endings of the low and the high side. */
    static Direction between(KroneckerForm.Part part, Axis axis, List<Ending> endings) throws Unfit {
        int points = axis.points();
        Span span = Span.of(axis, endings);
        String x = axis.extent().name(part.axis());
        double lower = part.stencil().weight(-1);
        double upper = part.stencil().weight(1);
        if (lower * upper <= 0) {
            throw new Unfit("convection in " + x + " outweighs diffusion within a cell, so the modes are not real");
        }
        double logRatio = Math.abs(lower - upper) < SAME_NEIGHBOURS * Math.abs(upper)
                ? 0
                : Math.log1p((lower - upper) / upper) / 2;
        double condition = Math.exp(Math.abs(logRatio) * points);
        if (condition > MAX_CONDITION) {
            throw new Unfit("convection in " + x + " makes the transform ill-conditioned: its condition number is "
                    + Numbers.show(condition, 2));
        }
        Predicate<Ending> insulated = ending -> logRatio == 0
                && ending instanceof Ending.HalfCell cell
                && cell.exchange() == 0
                && Math.abs(cell.next() - 2 * upper) <= SAME_WEIGHTS * Math.abs(upper);
        if (!endings.stream().allMatch(insulated.or(Ending::isFixed))) {
            OwnModes own = OwnModes.of(lower, upper, endings, span.size(), x);
            return new Direction(
                    span,
                    List.of(new Term(part.mass(), part.stiffness(), own::eigenvalue, null)),
                    () -> own,
                    Map.of(),
                    DENSE_COST + DENSE_COST_PER_POINT * points);
        }
        double mean = Math.copySign(Math.sqrt(lower * upper), upper);
        // The first mode has half a wave between fixed sides, and a quarter less for each insulated one.
        double first = 1 - (span.size() - points) / 2.0;
        // -(lower + upper) + 2 mean cos θ, in a form that does not cancel.
        IntToDoubleFunction eigenvalue = k -> -4
                * mean
                * (square(Math.sinh(logRatio / 2)) + square(Math.sin(Math.PI * (k + first) / (2.0 * points + 2))));
        return new Direction(
                span,
                List.of(new Term(part.mass(), part.stiffness(), eigenvalue, null)),
                () -> span.size() == points
                        ? new Fourier.Sines(points, logRatio)
                        : span.size() == points + 2
                                ? new Fourier.Cosines(points + 1)
                                : new Fourier.QuarterWaves(points + 1, span.first() == 0),
                Map.of(),
                FFT_COST);
    }

    /** Any stencils on a periodic axis, or none on any axis. */
    static Direction around(List<KroneckerForm.Part> parts, Span span) {
        int points = span.size();
        List<Term> terms = parts.stream().map(part -> wave(part, points)).toList();
        return new Direction(
                span,
                terms,
                () -> new Fourier.Waves(points, terms.stream().anyMatch(t -> t.imaginary != null)),
                Map.of(),
                FFT_COST);
    }

    boolean isFast() {
        return cost == FFT_COST;
    }

    /** The stencil applied to exp(ikx), as Σ w (exp(i offset θ) - 1). */
    private static Term wave(KroneckerForm.Part part, int points) {
        Stencil w = part.stencil();
        int reach = Math.max(-w.first(), w.last());
        boolean symmetric = IntStream.rangeClosed(1, reach)
                .allMatch(o -> Math.abs(w.weight(o) - w.weight(-o)) <= SAME_WEIGHTS * Math.abs(w.weight(o)));
        Function<Boolean, IntToDoubleFunction> symbol = real -> k -> {
            double theta = 2 * Math.PI * (2 * k > points ? k - points : k) / points;
            double sum = 0;
            for (int o = 1; o <= reach; o++) {
                sum += real
                        ? -2 * (w.weight(o) + w.weight(-o)) * square(Math.sin(o * theta / 2))
                        : (w.weight(o) - w.weight(-o)) * Math.sin(o * theta);
            }
            return sum;
        };
        return new Term(part.mass(), part.stiffness(), symbol.apply(true), symmetric ? null : symbol.apply(false));
    }

    private static double square(double value) {
        return value * value;
    }
}
