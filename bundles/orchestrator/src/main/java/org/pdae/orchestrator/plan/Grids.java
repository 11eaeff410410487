package org.pdae.orchestrator.plan;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pdae.api.Numbers;
import org.pdae.api.Setting;
import org.pdae.api.internal.model.Model;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Problem;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;

/** Reads the grid from the space section. */
public final class Grids {
    /** A map may miss 0 and 1 by this much, as a typed 3.141592654 makes it. */
    private static final double MAP_ROUNDING = 1e-9;

    static final List<String> KEYS = List.of("scheme", "points", "map");

    static final int MAX_POINTS = 100_000_000;
    /** NetCDF's 64-bit-offset format takes no more for one unknown at one time: 2^32 - 4 bytes. */
    private static final int MAX_VALUES = Integer.MAX_VALUE / 4;

    private static final List<String> DEFAULT_POINTS = List.of("99", "63", "31");
    /** No run gets by with fewer vectors of the solution's size. */
    private static final int LEAST_VECTORS = 10;

    /** That of scalars. */
    private static final Grid POINT = new Grid(List.of());

    private Grids() {}

    /** One for each box of a model, given that of its first. */
    public static List<Grid> of(Model model, Grid first) {
        return model.boxes().stream()
                .map(box -> box.domain().isEmpty() ? POINT : first)
                .toList();
    }

    public static Grid read(Setting space, Problem problem) {
        int dimensions = problem.domain().size();
        if (dimensions == 0) {
            if (!space.get("points").items().isEmpty() || space.get("map").isPresent()) {
                throw space.refuse("scalars alone have no grid", "Remove the points.");
            }
            return POINT;
        }
        Setting setting = space.get("points").or(DEFAULT_POINTS.get(dimensions - 1));
        List<Setting> items = setting.items().size() == 1
                ? Collections.nCopies(dimensions, setting.items().get(0))
                : setting.items();
        if (items.size() != dimensions) {
            throw setting.refuse(
                    "one number of points is expected, or one for each of the " + dimensions + " directions", "");
        }
        int[] points = IntStream.range(0, dimensions)
                .map(a -> items.get(a).integer(problem.domain().get(a).periodic() ? 3 : 1, MAX_POINTS))
                .toArray();
        double values = Arrays.stream(points)
                .mapToDouble(p -> p + 2)
                .reduce(problem.unknowns().size(), (a, b) -> a * b);
        if (values > MAX_VALUES) {
            throw setting.refuse(
                    "these points give " + Numbers.show(values, 3) + " values, above the limit of " + MAX_VALUES,
                    "Use fewer points.");
        }
        requireMemory(8 * values * LEAST_VECTORS, setting);
        if (space.get("map").isPresent()) {
            return new Grid(List.of(graded(space.get("map"), problem, points[0])));
        }
        return new Grid(IntStream.range(0, dimensions)
                .mapToObj(a -> Axis.uniform(problem.domain().get(a), points[a]))
                .toList());
    }

    private static Axis graded(Setting setting, Problem problem, int points) {
        if (problem.domain().size() > 1) {
            throw setting.refuse("a map grades one-dimensional grids only", "Remove it, or transform the equations.");
        }
        Expr map = setting.in(setting.scope().with(Map.of("s", Expr.of(Coordinate.X))))
                .expression(List.of());
        if (!(Math.abs(map.evaluate(s -> 0)) < MAP_ROUNDING && Math.abs(map.evaluate(s -> 1) - 1) < MAP_ROUNDING)) {
            throw setting.refuse(
                    "a map must take s = 0 to 0 and s = 1 to 1", "It gives the fraction of the domain, as s^2 does.");
        }
        Extent extent = problem.domain().get(0);
        Axis unit = Axis.uniform(new Extent(0, 1, extent.periodic()), points);
        double[] fractions = new Grid(List.of(unit)).sample(List.of(map), 0);
        Axis axis = Axis.graded(extent, points, s -> fractions[(int) Math.round(s / unit.spacing())]);
        IntStream.range(0, points + axis.first())
                .filter(i -> !(axis.distance(i, i + 1) > 0))
                .findFirst()
                .ifPresent(i -> {
                    throw setting.refuse(
                            "a map must rise, and this one does not after s = " + Numbers.show(unit.node(i)), "");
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
