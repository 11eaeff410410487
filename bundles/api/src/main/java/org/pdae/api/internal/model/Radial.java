package org.pdae.api.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Symbol;

/**
 * An unknown that diffuses about an axis or a centre. In whatever form the equation is written, it begins with
 * u_rr + power/r u_r there, for the distance r from a side.
 *
 * @param written the equation, with its fluxes written out
 */
public record Radial(Problem problem, Expr written, Side side, String unknown) {
    /** A share of the radius at which only the leading powers of r count, and none of them underflows. */
    private static final double NEAR_ZERO = 1e-20;

    /** That for a side whose place has digits of its own, as π has. */
    private static final double NEAR_ELSEWHERE = 1e-5;

    /** A second point is so much nearer. */
    private static final double NEARER = 1e-2;

    /** Returns those of an equation whose parameters are numbers. A diffusivity that merely vanishes, as S^2 does, makes none. */
    public static List<Radial> in(Expr residual, Problem problem) {
        List<Radial> found = new ArrayList<>();
        for (Side side : problem.sides()) {
            if (residual.dependsOn(side.normal())) {
                Expr written = residual.expanded();
                written.jets().stream()
                        .filter(jet -> jet.t() == 0 && jet.order(side.normal()) == 2)
                        .map(jet -> new Radial(problem, written, side, jet.unknown()))
                        .filter(own -> own.pole(own.slope()) == 1
                                && own.power() >= 1
                                && written.jets().stream()
                                        .allMatch(jet -> jet.t() == 0
                                                || own.pole(jet)
                                                        <= (jet.unknown().equals(own.unknown) ? 0 : 1)))
                        .forEach(found::add);
            }
        }
        return found;
    }

    /** Returns those of all equations whose r is the coordinate itself. */
    public static Stream<Radial> atZero(Problem problem) {
        return problem.equations().stream()
                .flatMap(equation -> in(equation.residual(), problem).stream())
                .filter(Radial::isAtZero);
    }

    /** Returns the sides at r = 0 about which some equations balance a flux. */
    public static Set<Side> poles(List<Equation> equations, Problem problem) {
        return equations.stream()
                .map(Equation::residual)
                .flatMap(residual -> in(residual, problem).stream()
                        .filter(own -> own.isAtZero()
                                && !residual.replaceDivergences((along, flux) -> Expr.ZERO)
                                        .dependsOn(own.slope().d(own.side.normal()))))
                .map(Radial::side)
                .collect(Collectors.toSet());
    }

    /** Returns r^power, for an axis at 0. */
    public Expr area() {
        return Expr.of(side.normal()).pow(Expr.of(power()));
    }

    /** Returns whether r is the coordinate itself. */
    public boolean isAtZero() {
        return !side.isHigh() && extent().low() == 0;
    }

    /** Returns u_r. */
    public Jet slope() {
        return Jet.of(unknown).d(side.normal());
    }

    /** Returns 1 in a cylinder and 2 in a sphere. */
    public double power() {
        return rounded(ratio(slope(), near()) * distance(near()), isAtZero() ? 1e9 : 1e3);
    }

    /** Returns the coordinates along which it diffuses around the axis, by a term such as u_θθ/r^2. */
    public List<Coordinate> angles() {
        return IntStream.range(0, problem.domain().size())
                .mapToObj(Coordinate::ofAxis)
                .filter(x -> x != side.normal() && pole(Jet.of(unknown).d(x).d(x)) == 2)
                .toList();
    }

    /** Returns the power of 1/r with which a term outgrows u_rr at the axis; 0 or less if it does not. */
    public double pole(Jet term) {
        double near = ratio(term, near());
        return near == 0 ? 0 : rounded(Math.log(near / ratio(term, NEARER * near())) / Math.log(NEARER), 1e2);
    }

    /** So that whole powers are whole. */
    private static double rounded(double power, double parts) {
        return Math.rint(power * parts) / parts;
    }

    /** The state is a symmetric one, whose slopes vanish with r. */
    private double ratio(Jet term, double share) {
        GenericPoint generic = new GenericPoint(problem, 0);
        ToDoubleFunction<Symbol> point = symbol -> symbol == side.normal()
                ? extent().at(side) + distance(share)
                : generic.applyAsDouble(symbol)
                        * (symbol instanceof Jet jet && jet.order(side.normal()) == 1 ? share : 1);
        return written.partial(term).evaluate(point)
                / written.partial(slope().d(side.normal())).evaluate(point);
    }

    private double near() {
        return extent().at(side) == 0 ? NEAR_ZERO : NEAR_ELSEWHERE;
    }

    private double distance(double share) {
        return share * extent().length() * (side.isHigh() ? -1 : 1);
    }

    private Extent extent() {
        return problem.domain().get(side.axis());
    }
}
