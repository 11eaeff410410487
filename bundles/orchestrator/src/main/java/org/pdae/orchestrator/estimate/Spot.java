package org.pdae.orchestrator.estimate;

import org.pdae.api.space.Grid;

/** The place of an error, and its size. */
record Spot(int unknown, double t, Grid grid, int node, double size) {
    /** With its size as a share of a scale. */
    Spot over(double scale) {
        return new Spot(unknown, t, grid, node, size / scale);
    }

    /** The larger of the two. */
    Spot or(Spot other) {
        return other.size > size ? other : this;
    }
}
