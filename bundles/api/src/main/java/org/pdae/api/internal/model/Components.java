package org.pdae.api.internal.model;

import static org.pdae.api.internal.model.Derivatives.axisOf;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/** Recognises the unknowns that form a vector by the terms in which they stand, whatever their names and order. */
public final class Components {
    private final Problem box;
    private final List<Coordinate> axes;

    /** An unknown that stands where the component along an axis would, with a coefficient. */
    private record Term(int axis, String unknown, Expr coefficient) {}

    private Components(Problem box) {
        this.box = box;
        axes = IntStream.range(0, box.domain().size())
                .mapToObj(Coordinate::ofAxis)
                .toList();
    }

    /** Returns the vectors of a folded box, each as a declared unknown for each axis. No two share an unknown. */
    public static List<List<String>> in(Problem box) {
        return box.domain().size() < 2 ? List.of() : new Components(box).vectors();
    }

    /** The shear v_x + u_y looks like a divergence too, so of those that share an unknown the one seen most often wins. */
    private List<List<String>> vectors() {
        List<Expr> equations =
                box.equations().stream().map(Equation::withFrozenFluxes).toList();
        Map<List<String>, Long> sightings = Stream.concat(
                        equations.stream()
                                .flatMap(e -> Stream.of(divergences(e), displacements(e), carriers(e)))
                                .flatMap(Collection::stream),
                        fluxes(equations).stream())
                .map(this::components)
                .filter(names -> !names.isEmpty())
                .collect(Collectors.groupingBy(names -> names, Collectors.counting()));
        return sightings.entrySet().stream()
                .filter(own -> sightings.entrySet().stream()
                        .allMatch(other -> other.equals(own)
                                || other.getValue() < own.getValue()
                                || Collections.disjoint(other.getKey(), own.getKey())))
                .map(Map.Entry::getKey)
                .sorted(Comparator.comparingInt(names -> box.unknowns().indexOf(names.get(0))))
                .toList();
    }

    /** As in u_x + v_y. That of a rate, u_xt + v_yt, may stand beside another. */
    private static List<List<Term>> divergences(Expr e) {
        List<Jet> derivatives = inSpace(e);
        return grouped(
                derivatives.stream()
                        .filter(jet -> jet.spaceOrder() == 1)
                        .filter(jet -> derivatives.stream()
                                .filter(other -> other.unknown().equals(jet.unknown()))
                                .allMatch(other -> other.spaceOrder() == 1 && axisOf(other) == axisOf(jet))),
                Jet::t,
                jet -> Stream.of(new Term(axisOf(jet), jet.unknown(), coefficient(e, jet))));
    }

    /** As in 3*u_xx + u_yy + 2*v_xy, the slope of a divergence. A solid is stiffest along the displacement, which tells u from v. */
    private List<List<Term>> displacements(Expr e) {
        return axes.stream()
                .map(along -> axes.stream()
                        .flatMap(b -> inSpace(e).stream()
                                .filter(jet -> jet.equals(second(jet, along, b)) && (b != along || isStiffest(e, jet)))
                                .map(jet -> new Term(b.axis(), jet.unknown(), coefficient(e, jet))))
                        .toList())
                .toList();
    }

    private boolean isStiffest(Expr e, Jet jet) {
        return axes.stream()
                .map(a -> second(jet, a, a))
                .allMatch(other -> other.equals(jet)
                        || Math.abs(value(coefficient(e, other))) < Math.abs(value(coefficient(e, jet))));
    }

    /** As in u*T_x + v*T_y. */
    private static List<List<Term>> carriers(Expr e) {
        return grouped(
                inSpace(e).stream().filter(jet -> jet.spaceOrder() == 1),
                Jet::unknown,
                jet -> terms(axisOf(jet), coefficient(e, jet), factor -> coefficient(e, jet)));
    }

    /** As in u = -k*p_x and v = -k*p_y. Lowering puts such a flux back into its balance, which then shows no divergence. */
    private static List<List<Term>> fluxes(List<Expr> equations) {
        Function<Expr, Jet> slope = e -> inSpace(e).get(0);
        return grouped(
                equations.stream()
                        .filter(e -> inSpace(e).size() == 1 && slope.apply(e).spaceOrder() == 1),
                slope.andThen(Jet::unknown),
                e -> terms(
                        axisOf(slope.apply(e)), e, flux -> coefficient(e, flux).times(coefficient(e, slope.apply(e)))));
    }

    /**
     * The one unknown that each axis has to itself; empty if an axis has none or several, or if the signs differ as in
     * the curl v_x - u_y.
     */
    private List<String> components(List<Term> terms) {
        List<Term> own = terms.stream()
                .filter(term -> box.declaredUnknowns().contains(term.unknown) && !term.coefficient.isZero())
                .filter(term -> terms.stream()
                        .noneMatch(other -> other.unknown.equals(term.unknown) && other.axis != term.axis))
                .sorted(Comparator.comparingInt(Term::axis))
                .toList();
        boolean isVector =
                own.stream().map(term -> Coordinate.ofAxis(term.axis)).toList().equals(axes)
                        && own.stream().noneMatch(term -> value(term.coefficient) * value(own.get(0).coefficient) < 0);
        return isVector ? own.stream().map(Term::unknown).toList() : List.of();
    }

    private double value(Expr e) {
        return e.evaluate(new GenericPoint(box, 0));
    }

    /** Taken where all fields are flat, so that the k_x*T_x of dx(k*T_x) is neither a divergence nor transport. */
    private static Expr coefficient(Expr e, Jet of) {
        return e.partial(of).substitute(s -> s instanceof Jet jet && jet.spaceOrder() > 0 ? Expr.ZERO : Expr.of(s));
    }

    /** One for each unknown that an expression holds undifferentiated. */
    private static Stream<Term> terms(int axis, Expr e, Function<Jet, Expr> coefficient) {
        return e.jets().stream()
                .filter(jet -> jet.equals(Jet.of(jet.unknown())))
                .map(jet -> new Term(axis, jet.unknown(), coefficient.apply(jet)));
    }

    private static <T> List<List<Term>> grouped(Stream<T> items, Function<T, ?> key, Function<T, Stream<Term>> terms) {
        return List.copyOf(items.collect(Collectors.groupingBy(key, Collectors.flatMapping(terms, Collectors.toList())))
                .values());
    }

    private static List<Jet> inSpace(Expr e) {
        return e.jets().stream().filter(jet -> jet.spaceOrder() > 0).toList();
    }

    private static Jet second(Jet of, Coordinate a, Coordinate b) {
        return Jet.of(of.unknown()).d(a).d(b);
    }
}
