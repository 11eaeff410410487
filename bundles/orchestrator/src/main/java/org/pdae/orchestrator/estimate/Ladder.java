package org.pdae.orchestrator.estimate;

import java.util.Optional;
import java.util.stream.IntStream;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.orchestrator.plan.Grids;
import org.pdae.orchestrator.plan.Plan;

/** The coarser grids that a run can be compared with. Each is known by how many times wider its cells are: 2, 4, 8, ... */
public record Ladder(Plan plan) {
    /**
     * Two grids of spacing H predict one of spacing h to within its own error if H² is about h times the length of the
     * solution's features. So the first has so many times the root of the run's cells.
     */
    private static final double CELLS_PER_ROOT = 5;

    /** Beyond so many values, a companion with half of them or more costs too much memory. */
    private static final int LARGE = 200_000;

    /** The ratio to try first. */
    public int first() {
        int cells = plan.axes().stream().mapToInt(Ladder::cells).min().orElse(0);
        return Math.max(last(), Integer.highestOneBit((int) (Math.sqrt(cells) / CELLS_PER_ROOT)));
    }

    /** The least ratio that is worth its cost. Scalars alone have no coarser grid. */
    int last() {
        if (plan.axes().isEmpty()) {
            return 1;
        }
        return plan.axes().size() == 1 && isLarge() ? 4 : 2;
    }

    /** The same for the error of the steps, which may need the run's own grid. */
    int lastForSteps() {
        return isLarge() ? last() : 1;
    }

    private boolean isLarge() {
        return plan.grids().layout(plan.model()).fields().size() > LARGE;
    }

    /** The points in each direction, if there are enough. A direction without derivatives may keep the few that it has. */
    public Optional<int[]> points(int ratio) {
        int[] points = new int[plan.axes().size()];
        int[] fewest = Grids.fewest(plan.model());
        for (int a = 0; a < points.length; a++) {
            Axis axis = plan.axes().get(a);
            points[a] = cells(axis) / ratio - axis.first();
            if (points[a] < fewest[a]) {
                if (!plan.model().regions().isEmpty() || isDifferentiated(Coordinate.ofAxis(a))) {
                    return Optional.empty();
                }
                points[a] = axis.points();
            }
        }
        return Optional.of(points).filter(any -> points.length > 0 || ratio == 1);
    }

    private boolean isDifferentiated(Coordinate x) {
        return plan.model().fields().residuals().stream()
                .flatMap(residual -> residual.expanded().jets().stream())
                .anyMatch(jet -> jet.order(x) > 0);
    }

    public static int cells(Axis axis) {
        return axis.points() + axis.first();
    }

    /** How many times wider the cells of a coarser grid truly are, as the mean over the directions in which they are. */
    public static double ratio(Plan fine, Plan coarse) {
        return IntStream.range(0, fine.axes().size())
                .mapToDouble(a ->
                        (double) cells(fine.axes().get(a)) / cells(coarse.axes().get(a)))
                .filter(ratio -> ratio > 1)
                .average()
                .orElse(1);
    }

    /** Whether each node of a coarser grid is one of a finer. */
    static boolean areNested(Grid fine, Grid coarse) {
        return IntStream.range(0, fine.dimensions()).allMatch(a -> cells(fine.axis(a)) % cells(coarse.axis(a)) == 0);
    }
}
