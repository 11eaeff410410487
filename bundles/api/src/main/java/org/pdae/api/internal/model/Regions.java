package org.pdae.api.internal.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Side;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Scope;
import org.pdae.expression.Symbol;
import org.pdae.expression.internal.Deferred;

/**
 * The named parts of a domain, and where each unknown lives. Edges that are meant to be one are equal numbers.
 *
 * @param domain may have no axis, if there are particles alone
 * @param axes the axis of each letter: first those of the domain, then those of particles, of which several may share one
 * @param homes those of the fields; empty if they all live on the whole domain
 */
public record Regions(
        List<Extent> domain, Map<String, Integer> axes, Map<String, Place> named, Map<String, Place> homes) {
    /** Those of a model that has none. */
    public static final Regions NONE = new Regions(List.of(), Map.of(), Map.of(), Map.of());

    /** Edges within this share of an axis are meant to be one, as Ln + Ls and L - Lp are. */
    public static final double SAME_EDGE = 1e-9;

    /** A region's name as a condition. It waits for the box in which it is used. */
    public record Inside(String region) implements Symbol, Deferred {
        @Override
        public String toString() {
            return region;
        }
    }

    /** A box in which no region of an expression begins or ends, and the expression as it reads there. */
    public record Piece(Place place, Expr function) {}

    /** Returns whether there are none. */
    public boolean isEmpty() {
        return named.isEmpty();
    }

    /** Returns whether some field lives elsewhere than on the whole domain. */
    public boolean divide() {
        return !homes.isEmpty();
    }

    /** Returns the place of the domain. */
    public Place whole() {
        return Place.of(domain);
    }

    /** Returns a scope in which their names are conditions, and all letters are coordinates. */
    public Scope namedIn(Scope scope) {
        Map<String, Expr> names = new LinkedHashMap<>();
        axes.forEach((letter, axis) -> names.put(letter, Expr.of(Coordinate.ofAxis(axis))));
        named.keySet().forEach(name -> names.put(name, Expr.of(new Inside(name))));
        return scope.with(names);
    }

    /** Returns them in a domain with the same ends, of which some may be periodic. */
    public Regions in(List<Extent> other) {
        return isEmpty() ? this : new Regions(other, axes, named, homes);
    }

    /** Returns them with one more field. */
    public Regions with(String unknown, Place home) {
        Map<String, Place> more = new LinkedHashMap<>(homes);
        more.put(unknown, home);
        return new Regions(domain, axes, named, Collections.unmodifiableMap(more));
    }

    /** Returns where a field lives. */
    public Place home(String unknown) {
        return divide() ? Objects.requireNonNull(homes.get(unknown), unknown) : whole();
    }

    /** Returns the axis of a letter. */
    public int axis(String letter) {
        return Objects.requireNonNull(axes.get(letter), letter);
    }

    /** Returns the axes of a place. */
    public SortedSet<Integer> axesOf(Place place) {
        return place.letters().stream().map(this::axis).collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the axes along which a condition changes. That of particles tells where they are, and nothing of their inside. */
    public SortedSet<Integer> axesOf(Inside condition) {
        Place region = region(condition);
        return axesOf(region.only(letter -> whole().along(letter)
                .map(all -> !region.extents().contains(all))
                .orElse(!homes.containsValue(region))));
    }

    private Place region(Inside condition) {
        return Objects.requireNonNull(named.get(condition.region));
    }

    /** Returns the domain of a box. It is periodic where it goes all the way round. */
    public List<Extent> domainOf(Place place) {
        return place.extents().stream()
                .map(own -> new Extent(
                        own.low(),
                        own.high(),
                        whole().extents().contains(own)
                                && domain.get(axis(own.letter())).periodic(),
                        own.letter()))
                .toList();
    }

    /** Returns an expression with the name of each region as a condition on the coordinates of a place. */
    public Expr on(Expr e, Place place) {
        return !e.dependsOnAny(Inside.class::isInstance)
                ? e
                : e.substitute(
                        symbol -> symbol instanceof Inside own ? indicator(region(own), place) : Expr.of(symbol));
    }

    /** Returns the function that is 1 in one place, and 0 in the rest of another. */
    public Expr indicator(Place inner, Place outer) {
        Expr inside = inner.only(outer.letters()::contains).overlaps(outer) ? Expr.ONE : Expr.ZERO;
        for (Extent own : inner.only(outer.letters()::contains).extents()) {
            Extent all = outer.along(own.letter()).orElseThrow();
            Expr x = Expr.of(Coordinate.ofAxis(axis(own.letter())));
            inside = own.low() > all.low() ? inside.times(Expr.call(">=", x, Expr.of(own.low()))) : inside;
            inside = own.high() < all.high() ? inside.times(Expr.call("<", x, Expr.of(own.high()))) : inside;
        }
        return inside;
    }

    /** Returns the ends of an extent and those of some places within it, in rising order. */
    public static double[] edges(Extent extent, Collection<Place> places) {
        return DoubleStream.concat(
                        DoubleStream.of(extent.low(), extent.high()),
                        places.stream()
                                .flatMap(place -> place.along(extent.letter()).stream())
                                .flatMapToDouble(own -> DoubleStream.of(own.low(), own.high())))
                .filter(edge -> edge >= extent.low() && edge <= extent.high())
                .sorted()
                .distinct()
                .toArray();
    }

    /** Returns the homes of the fields in an expression. */
    public List<Place> homesIn(Expr e) {
        return e.jets().stream()
                .flatMap(jet -> Stream.ofNullable(homes.get(jet.unknown())))
                .distinct()
                .toList();
    }

    /** Returns how far an expression could reach along some axes; empty if nothing tells which particles are meant. */
    public Optional<Place> reach(Expr e, Set<Integer> along) {
        Place reach = whole().only(letter -> along.contains(axis(letter)));
        for (int a : new TreeSet<>(along).tailSet(domain.size())) {
            Function<Collection<Place>, List<Place>> ranges = places -> places.stream()
                    .map(home -> home.only(letter -> axis(letter) == a))
                    .filter(own -> !own.equals(Place.POINT))
                    .distinct()
                    .toList();
            List<Place> own = ranges.apply(homesIn(e));
            List<Place> all = ranges.apply(homes.values());
            if (own.isEmpty() && all.size() != 1) {
                return Optional.empty();
            }
            Extent range = Place.around(own.isEmpty() ? all : own).extents().get(0);
            reach = reach.with(range.letter(), range.low(), range.high());
        }
        return Optional.of(reach);
    }

    /** Returns the pieces of a place in which all fields exist that an expression holds there. */
    public List<Piece> pieces(Expr e, Place within) {
        return cut(e, within).filter(this::exists).toList();
    }

    /** Returns whether that is all of them. */
    public boolean existsOn(Expr e, Place place) {
        return cut(e, place).allMatch(this::exists);
    }

    private boolean exists(Piece piece) {
        return homesIn(piece.function).stream().allMatch(home -> home.covers(piece.place));
    }

    private Stream<Piece> cut(Expr e, Place within) {
        List<Place> marks = new ArrayList<>(homesIn(e));
        e.symbols().stream().filter(Inside.class::isInstance).forEach(own -> marks.add(region((Inside) own)));
        return cells(within, marks).map(cell -> new Piece(cell, on(e, cell)));
    }

    /** The boxes into which the edges of some places cut another. */
    private static Stream<Place> cells(Place within, List<Place> marks) {
        Stream<Place> cells = Stream.of(within);
        for (Extent extent : within.extents()) {
            double[] edges = edges(extent, marks);
            cells = edges.length == 1
                    ? cells
                    : cells.flatMap(cell -> IntStream.range(1, edges.length)
                            .mapToObj(k -> cell.with(extent.letter(), edges[k - 1], edges[k])));
        }
        return cells;
    }

    /** Returns the box that some pieces of one expression fill, if they fill one. */
    public static Optional<Place> filled(List<Piece> pieces) {
        if (pieces.isEmpty()) {
            return Optional.empty();
        }
        List<Place> places = pieces.stream().map(Piece::place).toList();
        Place box = Place.around(places);
        return Optional.of(box)
                .filter(any -> places.size()
                        == box.extents().stream()
                                .mapToLong(extent -> Math.max(1, edges(extent, places).length - 1))
                                .reduce(1, Math::multiplyExact));
    }

    /** Returns whether some places leave nothing of another. */
    public static boolean tile(List<Place> parts, Place whole) {
        return cells(whole, parts).allMatch(cell -> parts.stream().anyMatch(part -> part.covers(cell)));
    }

    /** Returns the pieces of a place in which an equation or a condition holds: it has fields there, and they all exist. */
    public List<Piece> holding(Expr residual, Place within) {
        return pieces(residual, within).stream()
                .filter(piece -> !homesIn(piece.function).isEmpty())
                .toList();
    }

    /** Returns the name of the first region that has a place; or else that of the domain, or its coordinates. */
    public String name(Place place) {
        return place.equals(whole())
                ? "the domain"
                : named.entrySet().stream()
                        .filter(own -> own.getValue().equals(place))
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElse(place.toString());
    }

    /** Returns such as "a lives in oil, b in water". */
    public String whereabouts(Expr e) {
        List<String> fields = e.jets().stream()
                .map(Jet::unknown)
                .filter(homes::containsKey)
                .distinct()
                .toList();
        return fields.stream()
                .map(name -> name + (name.equals(fields.get(0)) ? " lives in " : " in ") + name(home(name)))
                .collect(Collectors.joining(", "));
    }

    /** Returns such as "left side" or "top side (z = 1)", or for a box among others "side x = 1 of oil (towards water)". */
    public String describe(Side side, List<Extent> box) {
        Place own = Place.of(box);
        Place face = own.face(side).only(own.letters().get(side.axis())::equals);
        if (!divide()) {
            // With r and z, say, "top" alone tells little.
            boolean usual = box.size() == 1 || "xyz".startsWith(String.join("", own.letters()));
            return side + " side" + (usual ? "" : " (" + face + ")");
        }
        String beyond = beyond(side, box).stream().map(this::name).collect(Collectors.joining(" and "));
        return "side " + face + " of " + name(own) + (beyond.isEmpty() ? "" : " (towards " + beyond + ")");
    }

    /** Returns the homes that begin where a box ends. */
    public List<Place> beyond(Side side, List<Extent> box) {
        Place own = Place.of(box);
        Extent across = own.extents().get(side.axis());
        return homes.values().stream()
                .distinct()
                .filter(other -> other.letters().equals(own.letters())
                        && other.overlaps(own.face(side))
                        && other.side(across.letter(), across.at(side))
                                .filter(side.opposite()::equals)
                                .isPresent())
                .toList();
    }
}
