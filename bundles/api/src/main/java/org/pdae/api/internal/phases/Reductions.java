package org.pdae.api.internal.phases;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.Numbers;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.api.internal.cells.Deltas;
import org.pdae.api.internal.model.Derivatives;
import org.pdae.api.internal.model.Motion;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.internal.model.Reduction.Kind;
import org.pdae.api.internal.model.Reduction.Span;
import org.pdae.api.internal.model.Scalar;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Side;
import org.pdae.expression.Coordinate;
import org.pdae.expression.CustomFunction;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Scope;
import org.pdae.expression.Symbol;
import org.pdae.expression.internal.AtPlace;
import org.pdae.expression.internal.Macro;

/**
 * Reads integrals, means and values at a place. Each becomes a name, such as "integral(u)", which no user can type and which
 * messages can show. Like any unknown it may be differentiated.
 */
public final class Reductions {
    /** The words that it adds. */
    public static final List<String> FUNCTIONS = List.of("integral", "mean", AtPlace.FUNCTION);

    /** A place within this share of the domain from an end is meant to be that end. */
    private static final double AT_END = 1e-12;

    private final List<Span> domain;
    private final Set<String> scalars;
    private final UnaryOperator<Expr> folded;
    private final Scope words;
    private final Map<String, Named> named = new LinkedHashMap<>();

    /**
     * A reduction that has been read.
     *
     * @param axes those along which it still varies
     * @param origin where it was first used
     */
    public record Named(String name, Reduction reduction, Set<Integer> axes, Origin origin) {}

    private record Word(Function<List<Expr>, Expr> meaning) implements CustomFunction, Macro<Expr> {
        @Override
        public Expr expand(List<Expr> arguments) {
            return meaning.apply(arguments);
        }

        @Override
        public double value(double[] arguments) {
            throw new IllegalStateException("a macro has no value");
        }
    }

    /**
     * Prepares to read.
     *
     * @param domain the ends of each axis
     * @param folded puts numbers for the parameters
     */
    public Reductions(List<Span> domain, Collection<String> scalars, UnaryOperator<Expr> folded, String letters) {
        this.domain = domain;
        this.scalars = Set.copyOf(scalars);
        this.folded = folded;
        words = new Scope(Map.of(), Map.of(), Map.of(), letters);
    }

    /** Returns the spans of a whole domain. */
    public static List<Span> whole(List<Extent> domain, Optional<Motion> motion) {
        return IntStream.range(0, domain.size())
                .mapToObj(a -> new Span(
                        a,
                        Kind.OVER,
                        motion.map(Motion::low).orElse(Expr.of(domain.get(a).low())),
                        motion.map(Motion::high).orElse(Expr.of(domain.get(a).high()))))
                .toList();
    }

    /** Returns a text in which they may stand. The user's own functions hide them. */
    public Setting allowedIn(Setting text) {
        Origin origin = text.origin();
        Scope scope = text.scope();
        Map<String, CustomFunction> functions = new HashMap<>();
        functions.put("integral", new Word(arguments -> integral(arguments, false, origin)));
        functions.put("mean", new Word(arguments -> integral(arguments, true, origin)));
        if (!domain.isEmpty()) {
            functions.put(AtPlace.FUNCTION, new Word(arguments -> atPlace(arguments, origin)));
        }
        functions.putAll(scope.functions());
        return text.in(new Scope(scope.values(), functions, scope.definitions(), scope.letters()));
    }

    /** Returns all that have been read, each after those that it holds. */
    public Collection<Named> all() {
        return List.copyOf(named.values());
    }

    /** Returns the one that has a name. */
    public Optional<Named> named(String name) {
        return Optional.ofNullable(named.get(name));
    }

    /** Returns an expression that has been read, with a {@link Scalar} for each unknown that varies along no axis. */
    public Expr settled(Expr e) {
        return e.jets().stream().noneMatch(jet -> scalars.contains(jet.unknown()) || named.containsKey(jet.unknown()))
                ? e
                : e.substitute(symbol -> {
                    if (!(symbol instanceof Jet jet)) {
                        return Expr.of(symbol);
                    }
                    Set<Integer> axes = axesOf(jet);
                    int along = axes.stream()
                            .mapToInt(a -> jet.order(Coordinate.ofAxis(a)))
                            .sum();
                    return along < jet.spaceOrder()
                            ? Expr.ZERO
                            : Expr.of(axes.isEmpty() ? new Scalar(jet.unknown(), jet.t()) : jet);
                });
    }

    /** Returns the axes along which an expression varies. */
    public SortedSet<Integer> axesOf(Expr e) {
        SortedSet<Integer> axes = new TreeSet<>();
        for (Symbol symbol : e.symbols()) {
            if (symbol instanceof Jet jet) {
                axes.addAll(axesOf(jet));
            } else if (symbol instanceof Coordinate x && x != Coordinate.T) {
                axes.add(x.axis());
            }
        }
        return axes;
    }

    private Set<Integer> axesOf(Jet jet) {
        return scalars.contains(jet.unknown())
                ? Set.of()
                : named(jet.unknown()).map(Named::axes).orElseGet(this::allAxes);
    }

    private SortedSet<Integer> allAxes() {
        return domain.stream().map(Span::axis).collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns a condition in which a value that is taken on its own side is simply that value. */
    public Expr on(Side side, Expr condition) {
        Span ends = domain.get(side.axis());
        Span wall = Span.at(side.axis(), settled(folded.apply(side.isHigh() ? ends.to() : ends.from())));
        return condition.substitute(symbol -> symbol instanceof Jet jet && jet.order(side.normal()) == 0
                ? named(jet.unknown())
                        .map(Named::reduction)
                        .filter(own -> own.map(folded).spans().equals(List.of(wall)))
                        .map(own -> Derivatives.of(jet, Scalar.asJets(own.integrand())))
                        .orElse(Expr.of(jet))
                : Expr.of(symbol));
    }

    private Expr atPlace(List<Expr> arguments, Origin origin) {
        Expr function = arguments.get(0);
        if (Scalar.in(settled(function)).stream()
                .anyMatch(own -> settled(function).equals(Expr.of(own)))) {
            throw origin.refuse(
                    words.text(function) + " depends on time alone, and has no value at a place",
                    "Write it alone. For a product write " + words.text(function) + "*(...).");
        }
        List<Span> spans = IntStream.range(0, domain.size())
                .filter(a -> !arguments.get(a + 1).equals(Expr.of(Coordinate.ofAxis(a))))
                .mapToObj(a -> Span.at(a, place(arguments.get(a + 1), a, origin)))
                .toList();
        return reduced(settled(function), spans, origin);
    }

    private Expr integral(List<Expr> arguments, boolean mean, Origin origin) {
        Expr function = settled(arguments.get(0));
        String word = mean ? "mean" : "integral";
        if (domain.isEmpty()) {
            throw origin.refuse(
                    word + "(...) runs over space, and there is no domain",
                    "For an integral over time add a scalar Q with the equation Q_t = " + words.text(function) + ".");
        }
        if (arguments.size() == 1) {
            List<Span> spans = (axesOf(function).isEmpty() ? allAxes() : axesOf(function))
                    .stream().map(domain::get).toList();
            Expr volume =
                    spans.stream().map(span -> span.to().minus(span.from())).reduce(Expr.ONE, Expr::times);
            return reduced(function, spans, origin).over(mean ? Scalar.asJets(volume) : Expr.ONE);
        }
        Span axis = domain.stream()
                .filter(span -> arguments.size() % 2 == 0
                        && arguments.size() <= 4
                        && arguments.get(1).equals(Expr.of(Coordinate.ofAxis(span.axis()))))
                .findFirst()
                .orElseThrow(() -> origin.refuse(
                        word + " takes a function, and may then have a coordinate of space, and then two limits",
                        "Write it as in @(u), @(u, #) or @(u, #, 0, #). For an integral over time add a scalar Q, with Q_t = ..."
                                .replace("@", word)
                                .replace('#', words.letters().charAt(0))));
        Expr from = arguments.size() == 2 ? Scalar.asJets(axis.from()) : arguments.get(2);
        Expr to = arguments.size() == 2 ? Scalar.asJets(axis.to()) : arguments.get(3);
        return between(function, axis, from, to, origin).over(mean ? to.minus(from) : Expr.ONE);
    }

    private Expr between(Expr function, Span axis, Expr from, Expr to, Origin origin) {
        int a = axis.axis();
        Expr x = Expr.of(Coordinate.ofAxis(a));
        if (from.equals(x)) {
            return to.equals(x)
                    ? Expr.ZERO
                    : between(function, axis, to, from, origin).negated();
        }
        if (!to.equals(x)) {
            return reduced(
                    function, List.of(new Span(a, Kind.OVER, place(from, a, origin), place(to, a, origin))), origin);
        }
        Expr running = axesOf(function).contains(a)
                ? reduced(function, List.of(new Span(a, Kind.RUNNING, axis.from(), axis.from())), origin)
                : Scalar.asJets(function.times(x.minus(axis.from())));
        return running.minus(between(function, axis, Scalar.asJets(axis.from()), from, origin));
    }

    /** A place or a limit. One that moves is checked as the run goes on. */
    private Expr place(Expr typed, int axis, Origin origin) {
        Expr place = settled(typed);
        String where = "the place " + words.letters().charAt(axis) + " = ";
        if (!axesOf(place).isEmpty()) {
            throw origin.refuse(
                    where + words.text(place) + " must be a number, or an expression of time and the scalars",
                    "A limit of an integral may also be its coordinate itself. For a product write u*(...).");
        }
        Expr number = folded.apply(place);
        Span ends = domain.get(axis);
        if (number.isConstant() && ends.from().isConstant() && ends.to().isConstant()) {
            double low = ends.from().value();
            double high = ends.to().value();
            if (!(Math.max(low - number.value(), number.value() - high) <= AT_END * (high - low))) {
                throw origin.refuse(
                        where + Numbers.show(number.value()) + " lies outside the domain, " + Numbers.show(low) + " to "
                                + Numbers.show(high),
                        "");
            }
        }
        return place;
    }

    /** Along an axis on which the function does not depend there is nothing to compute. */
    private Expr reduced(Expr function, List<Span> spans, Origin origin) {
        Set<Integer> axes = axesOf(function);
        Expr factor = Expr.ONE;
        List<Span> needed = new ArrayList<>();
        for (Span span : spans) {
            Expr width = span.to().minus(span.from());
            if (span.kind() == Kind.OVER
                    && (!axes.contains(span.axis()) || folded.apply(width).isZero())) {
                factor = factor.times(folded.apply(width).isZero() ? Expr.ZERO : width);
            } else if (axes.contains(span.axis())) {
                needed.add(span);
            }
        }
        Deltas.check(folded.apply(function), extents(), origin);
        return Scalar.asJets(factor.times(
                needed.isEmpty()
                        ? function
                        : Expr.of(Jet.of(name(flattened(new Reduction(function, needed)), origin)))));
    }

    /** Returns the extents within which a point source must lie. A moving domain may come to hold any place. */
    public List<Extent> extents() {
        return domain.stream()
                .map(span -> span.from().isConstant() && span.to().isConstant()
                        ? new Extent(span.from().value(), span.to().value(), false, letter(span))
                        : new Extent(-Float.MAX_VALUE, Float.MAX_VALUE, false, letter(span)))
                .toList();
    }

    private String letter(Span span) {
        return words.letters().substring(span.axis(), span.axis() + 1);
    }

    /** The integral of values on a side is one reduction, and needs no hidden field for those values. */
    private Reduction flattened(Reduction outer) {
        List<Reduction> inner = outer.integrand().jets().stream()
                .flatMap(jet -> named(jet.unknown()).stream())
                .map(Named::reduction)
                .toList();
        if (inner.isEmpty()
                || outer.spans().stream().anyMatch(span -> span.kind() == Kind.RUNNING)
                || inner.stream()
                        .anyMatch(own -> own.integrates()
                                || !own.spans().equals(inner.get(0).spans()))
                || inner.get(0).spans().stream()
                        .anyMatch(span -> axesOf(outer.integrand()).contains(span.axis()))) {
            return outer;
        }
        return new Reduction(
                outer.integrand()
                        .substitute(symbol -> symbol instanceof Jet jet
                                ? Derivatives.of(
                                        jet,
                                        named(jet.unknown())
                                                .orElseThrow()
                                                .reduction()
                                                .integrand())
                                : Expr.of(symbol)),
                Stream.concat(outer.spans().stream(), inner.get(0).spans().stream())
                        .sorted(Comparator.comparingInt(Span::axis))
                        .toList());
    }

    private String name(Reduction reduction, Origin origin) {
        SortedSet<Integer> kept = axesOf(reduction.integrand());
        kept.removeIf(a -> !reduction.keeps(a));
        // A number is taken anywhere along the axes that it never depended on.
        Reduction whole = !kept.isEmpty()
                ? reduction
                : new Reduction(
                        reduction.integrand(),
                        domain.stream()
                                .map(span -> reduction.along(span.axis()).orElse(Span.at(span.axis(), span.from())))
                                .toList());
        String name = text(reduction);
        while (named(name).filter(other -> !other.reduction.equals(whole)).isPresent()) {
            name += "'";
        }
        named.putIfAbsent(name, new Named(name, whole, kept, origin));
        return name;
    }

    private String text(Reduction reduction) {
        String text = words.text(reduction.integrand());
        String place = reduction.spans().stream()
                .filter(span -> span.kind() == Kind.AT)
                .map(span -> letter(span) + "=" + words.text(span.to()))
                .collect(Collectors.joining(", "));
        if (!place.isEmpty()) {
            text = (text.matches("[\\p{L}\\p{N}_]+") ? text : "(" + text + ")") + "(" + place + ")";
        }
        if (reduction.spans().equals(domain)) {
            return "integral(" + text + ")";
        }
        for (Span span : reduction.spans()) {
            String limits = span.equals(domain.get(span.axis()))
                    ? ""
                    : ", " + words.text(span.from()) + ", "
                            + (span.kind() == Kind.RUNNING ? letter(span) : words.text(span.to()));
            text = span.kind() == Kind.AT ? text : "integral(" + text + ", " + letter(span) + limits + ")";
        }
        return text;
    }
}
