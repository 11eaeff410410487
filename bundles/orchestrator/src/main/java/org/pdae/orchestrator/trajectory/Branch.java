package org.pdae.orchestrator.trajectory;

import java.util.Arrays;
import java.util.Optional;
import org.pdae.api.internal.cells.Interpolation;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.space.Grid;

/**
 * The steady state that all runs of one job are after. There may be several, and a guess may lead to another on each
 * mesh, so the finest that has been found shows the later runs the way. Any thread may use it.
 */
public final class Branch {
    private Layout layout = Layout.EMPTY;
    private double[] values = {};

    /** A run has come to rest. */
    public synchronized void reached(Trajectory run) {
        if (run.layout().size() >= values.length) {
            layout = run.layout();
            values = run.values();
        }
    }

    /** That state on the mesh of a run, in its solver's coordinates; empty if none has been found. */
    public synchronized Optional<double[]> on(Trajectory run) {
        if (values.length == 0
                || layout.blocks().size() != run.layout().blocks().size()) {
            return Optional.empty();
        }
        double[] moved = new double[run.layout().size()];
        for (Block block : run.layout().blocks()) {
            Block known = layout.block(block.number());
            double[] own = known.in(values);
            Grid points = block.points();
            double[] point = new double[points.dimensions()];
            for (int p = 0; p < block.size(); p++) {
                int node = p;
                Arrays.setAll(point, a -> points.coordinate(node, a));
                moved[block.place(p)] = Interpolation.linear(known.points(), own, point, 0);
            }
        }
        return Optional.of(run.dae().encode(moved));
    }
}
