package org.pdae.assembly;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.pdae.api.space.Differences;
import org.pdae.api.space.Grid;
import org.pdae.api.space.Stencil;
import org.pdae.api.space.Wind;

/** The differences of one scheme on one grid, each made once. */
final class Operators {
    private final Grid grid;
    private final Differences scheme;
    private final Map<List<Object>, AxisOperator> made = new HashMap<>();

    Operators(Grid grid, Differences scheme) {
        this.grid = grid;
        this.scheme = scheme;
    }

    AxisOperator second(int axis) {
        return operator(List.of("second", axis), axis, 0, node -> scheme.second(grid.axis(axis), node));
    }

    AxisOperator first(int axis, Wind wind) {
        return operator(List.of(wind, axis), axis, 0, node -> scheme.first(grid.axis(axis), node, wind));
    }

    /** The first derivative where the flow has no direction. */
    AxisOperator first(int axis) {
        AxisOperator low = first(axis, Wind.FROM_LOW);
        return !upwinds(axis)
                ? low
                : operator(
                        List.of("mean", axis),
                        axis,
                        0,
                        node -> low.at(node).combine(0.5, scheme.first(grid.axis(axis), node, Wind.FROM_HIGH), 0.5));
    }

    boolean upwinds(int axis) {
        Stencil low = first(axis, Wind.FROM_LOW).typical;
        Stencil high = scheme.first(grid.axis(axis), grid.axis(axis).size() / 2, Wind.FROM_HIGH);
        return Arrays.stream(low.combine(1, high, -1).weights()).anyMatch(w -> w != 0);
    }

    private AxisOperator operator(List<Object> key, int axis, double base, IntFunction<Stencil> stencils) {
        return made.computeIfAbsent(key, k -> AxisOperator.interior(grid, axis, base, stencils));
    }
}
