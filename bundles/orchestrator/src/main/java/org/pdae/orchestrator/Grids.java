package org.pdae.orchestrator;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.pdae.api.Numbers;
import org.pdae.api.Setting;
import org.pdae.api.model.Problem;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;

/** Reads the grid from the space section. */
final class Grids {
    static final List<String> KEYS = List.of("scheme", "points");

    private static final int MAX_POINTS = 100_000_000;
    private static final List<String> DEFAULT_POINTS = List.of("99", "63", "31");
    /** No run gets by with fewer vectors of the solution's size. */
    private static final int LEAST_VECTORS = 10;

    private Grids() {}

    static Grid read(Setting space, Problem problem) {
        int dimensions = problem.domain().size();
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
        if (values > Integer.MAX_VALUE / 4.0) {
            throw setting.refuse(
                    "these points give " + Numbers.show(values, 3) + " values, above the limit of "
                            + Integer.MAX_VALUE / 4,
                    "Use fewer points.");
        }
        requireMemory(8 * values * LEAST_VECTORS, setting);
        return new Grid(IntStream.range(0, dimensions)
                .mapToObj(a -> Axis.uniform(problem.domain().get(a), points[a]))
                .toList());
    }

    static void requireMemory(double bytes, Setting points) {
        long available = Runtime.getRuntime().maxMemory();
        if (bytes > available) {
            throw points.refuse(
                    "these points need about " + Numbers.show(bytes / 1e9, 2)
                            + " GB of memory or more, and Java may use " + Numbers.show(available / 1e9, 2) + " GB",
                    "Use fewer points, or raise the limit, as with PDAE_JAVA_OPTS=-Xmx64g.");
        }
    }
}
