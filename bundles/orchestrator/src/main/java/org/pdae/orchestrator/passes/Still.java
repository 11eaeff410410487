package org.pdae.orchestrator.passes;

import org.pdae.api.internal.layout.Continuum;
import org.pdae.api.internal.layout.LazyValues;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Motion;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.result.Frame;
import org.pdae.api.space.Grid;

/** The solution and the quantities at one time. */
public record Still(double t, Continuum solution, double[] quantities) {
    /** As observers see it: on the nodes of the results, and between them as it is. */
    public Frame frame(Grid results, Model model) {
        double[] own = model.lumps().motion().isPresent() ? solution.coordinates()[0] : new double[0];
        Grid grid = own.length > 0 ? Motion.placed(results, own[0], own[own.length - 1]) : results;
        return new Frame(
                model.wording().time(t),
                grid,
                model.fields().declaredUnknowns(),
                LazyValues.of(() -> Vectors.joined(solution.on(Polygon.nodes(grid))), solution));
    }
}
