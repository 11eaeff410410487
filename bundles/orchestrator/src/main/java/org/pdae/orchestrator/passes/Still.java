package org.pdae.orchestrator.passes;

import java.util.List;
import java.util.stream.IntStream;
import org.pdae.api.internal.cells.Parts;
import org.pdae.api.internal.layout.Continuum;
import org.pdae.api.internal.layout.LazyValues;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Motion;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.result.Frame;
import org.pdae.api.space.Grid;

/**
 * The solution and the quantities at one time.
 *
 * @param boxes the solution in each box that is shown
 * @param quantities followed by the sensitivities
 */
public record Still(double t, List<Continuum> boxes, double[] quantities) {
    /** That of the first box. */
    Continuum solution() {
        return boxes.get(0);
    }

    /** As observers see it: on the nodes of the results, and between them as it is. */
    public Frame frame(Parts results, Model model) {
        List<Frame> parts = IntStream.range(0, boxes.size())
                .mapToObj(b -> frame(boxes.get(b), results.all().get(b), model))
                .toList();
        return results.areRegions() ? new Frame(model.wording().time(t), results.domain(), parts) : parts.get(0);
    }

    private Frame frame(Continuum solution, Parts.Part part, Model model) {
        double[] own = model.lumps().motion().isPresent() ? solution.coordinates()[0] : new double[0];
        Grid grid = own.length > 0 ? Motion.placed(part.grid(), own[0], own[own.length - 1]) : part.grid();
        return new Frame(
                model.wording().time(t),
                grid,
                part.unknowns(),
                LazyValues.of(() -> Vectors.joined(solution.on(Polygon.nodes(grid))), solution));
    }
}
