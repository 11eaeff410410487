package org.pdae.orchestrator.plan;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pdae.api.Numbers;
import org.pdae.api.Setting;
import org.pdae.api.internal.model.Line;
import org.pdae.api.internal.model.Meshes;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Place;
import org.pdae.api.model.Extent;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Shape;

/** Reads the grids from the space section. */
public final class Grids {
    /** A map may miss 0 and 1 by this much, as a typed 3.141592654 makes it. */
    private static final double MAP_ROUNDING = 1e-9;

    static final List<String> KEYS = List.of("scheme", "points", "map");

    static final int MAX_POINTS = 100_000_000;
    /** NetCDF's 64-bit-offset format takes no more for one unknown at one time: 2^32 - 4 bytes. */
    private static final int MAX_VALUES = Integer.MAX_VALUE / 4;

    private static final int[] DEFAULT_POINTS = {99, 63, 31};
    /** No run gets by with fewer vectors of the solution's size. */
    private static final int LEAST_VECTORS = 10;

    /** Regions with unknowns are solved by elimination, whose cost on a box grows with the sixth power of this. */
    private static final int DEFAULT_IN_DIVIDED_BOX = 15;

    /** Those along a particle's own coordinate. */
    private static final int DEFAULT_IN_PARTICLE = 23;

    /** By default a stretch between two edges has so many cells on average, at least. */
    private static final int DEFAULT_IN_STRETCH = 8;

    private Grids() {}

    public static Meshes read(Setting space, Model model) {
        return read(space, model, model);
    }

    /** The same with as many cells between the edges of the regions as another model has, whose parameters differ slightly. */
    static Meshes read(Setting space, Model model, Model like) {
        List<String> letters = model.letters();
        if (letters.isEmpty()
                && (!space.get("points").items().isEmpty() || space.get("map").isPresent())) {
            throw space.refuse("scalars alone have no grid", "Remove the points.");
        }
        int[] points = points(space.get("points"), model);
        requireRoom(points, model, space.get("points"));
        List<Setting> maps = maps(space.get("map"), model);
        if (!model.regions().isEmpty()) {
            List<Line> own = Line.all(model);
            List<Line> others = Line.all(like);
            return Meshes.of(
                    model,
                    line -> nodes(
                            line,
                            others.get(own.indexOf(line)),
                            points[letters.indexOf(line.letter())],
                            maps.get(letters.indexOf(line.letter()))));
        }
        return Meshes.of(
                model,
                new Grid(IntStream.range(0, points.length)
                        .mapToObj(a -> maps.get(a).isPresent()
                                ? graded(maps.get(a), model.domain().get(a), points[a])
                                : Axis.uniform(model.domain().get(a), points[a]))
                        .toList()));
    }

    /** For each letter, the fewest points that its edges leave room for. */
    public static int[] fewest(Model model) {
        return pointsFor(Line.FEWEST_CELLS, model);
    }

    /** For each letter, those that give each stretch so many cells. */
    private static int[] pointsFor(int cells, Model model) {
        List<Line> lines = model.regions().isEmpty() ? List.of() : Line.all(model);
        return IntStream.range(0, model.letters().size())
                .map(a -> {
                    int all = cells
                            * lines.stream()
                                    .filter(line ->
                                            line.letter().equals(model.letters().get(a)))
                                    .mapToInt(Line::stretches)
                                    .max()
                                    .orElse(1);
                    return a < model.domain().size() && model.domain().get(a).periodic() ? Math.max(3, all) : all - 1;
                })
                .toArray();
    }

    /** One number for all letters, a list, or a map in which some may be left out. */
    private static int[] points(Setting setting, Model model) {
        List<String> letters = model.letters();
        if (setting.isList() && setting.items().size() != 1 && setting.items().size() != letters.size()) {
            throw setting.refuse(
                    "one number of points is expected, or one for each of the " + letters.size() + " directions", "");
        }
        int[] fewest = fewest(model);
        int[] ample = pointsFor(DEFAULT_IN_STRETCH, model);
        return IntStream.range(0, letters.size())
                .map(a -> {
                    Setting own = setting.isMap()
                            ? setting.allowing(letters).get(letters.get(a))
                            : setting.isList()
                                    ? setting.items()
                                            .get(Math.min(a, setting.items().size() - 1))
                                    : setting;
                    return own.isPresent()
                            ? own.integer(fewest[a], MAX_POINTS)
                            : Math.max(usualPoints(a, model), ample[a]);
                })
                .toArray();
    }

    /** A particle that is all there is counts as a line. */
    private static int usualPoints(int letter, Model model) {
        int dimensions = model.domain().size();
        if (letter >= dimensions) {
            return dimensions == 0 && model.wording().letters().length() == 1 ? DEFAULT_POINTS[0] : DEFAULT_IN_PARTICLE;
        }
        return dimensions == 3 && model.regions().divide() ? DEFAULT_IN_DIVIDED_BOX : DEFAULT_POINTS[dimensions - 1];
    }

    private static void requireRoom(int[] points, Model model, Setting setting) {
        Place whole = Place.of(model.domain());
        double values = model.shown().stream()
                .mapToDouble(box -> Place.of(box.domain()).extents().stream()
                        .mapToDouble(extent -> (points[model.letters().indexOf(extent.letter())] + 2.0)
                                * extent.length()
                                / whole.along(extent.letter()).orElse(extent).length())
                        .reduce(box.unknowns().size(), (a, b) -> a * b))
                .sum();
        if (values > MAX_VALUES) {
            throw setting.refuse(
                    "these points give " + Numbers.show(values, 3) + " values, above the limit of " + MAX_VALUES,
                    "Use fewer points.");
        }
        requireMemory(8 * values * LEAST_VECTORS, setting);
    }

    /** One for each letter; it may be absent. */
    private static List<Setting> maps(Setting setting, Model model) {
        List<String> letters = model.letters();
        List<Setting> maps = IntStream.range(0, letters.size())
                .mapToObj(a -> setting.isMap()
                        ? setting.allowing(letters).get(letters.get(a))
                        : a == 0 ? setting : Setting.absent(setting.origin()))
                .toList();
        if (model.domain().size() > 1
                && maps.stream().limit(model.domain().size()).anyMatch(Setting::isPresent)) {
            throw setting.refuse("a map grades one-dimensional grids only", "Remove it, or transform the equations.");
        }
        return maps;
    }

    private static Expr map(Setting setting) {
        Expr map = setting.in(setting.scope().with(Map.of("s", Expr.of(Coordinate.X))))
                .expression(List.of());
        if (!(Math.abs(map.evaluate(s -> 0)) < MAP_ROUNDING && Math.abs(map.evaluate(s -> 1) - 1) < MAP_ROUNDING)) {
            throw setting.refuse(
                    "a map must take s = 0 to 0 and s = 1 to 1", "It gives the fraction of the domain, as s^2 does.");
        }
        return map;
    }

    private static Axis graded(Setting setting, Extent extent, int points) {
        Axis unit = Axis.uniform(new Extent(0, 1, extent.periodic()), points);
        double[] fractions = new Grid(List.of(unit)).sample(List.of(map(setting)), 0);
        return rising(Axis.graded(extent, points, s -> fractions[(int) Math.round(s / unit.spacing())]), setting);
    }

    private static Axis nodes(Line line, Line like, int points, Setting setting) {
        int cells = points + (line.extent().periodic() ? 0 : 1);
        if (!setting.isPresent()) {
            return line.nodes(cells, s -> s, like);
        }
        Shape map = new Shape(map(setting), symbol -> false);
        return rising(line.nodes(cells, s -> map.value(new double[] {s}), like), setting);
    }

    private static Axis rising(Axis axis, Setting map) {
        int cells = axis.points() + axis.first();
        IntStream.range(0, cells)
                .filter(i -> !(axis.distance(i, i + 1) > 0))
                .findFirst()
                .ifPresent(i -> {
                    throw map.refuse(
                            "a map must rise, and this one does not after s = " + Numbers.show((double) i / cells), "");
                });
        return axis;
    }

    public static void requireMemory(double bytes, Setting points) {
        long available = Runtime.getRuntime().maxMemory();
        if (bytes > available) {
            throw points.refuse(
                    "these points need about " + Numbers.show(bytes / 1e9, 2)
                            + " GB of memory or more, and Java may use " + Numbers.show(available / 1e9, 2) + " GB",
                    "Use fewer points, or raise the limit, as with PDAE_JAVA_OPTS=-Xmx64g.");
        }
    }
}
