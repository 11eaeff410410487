package org.pdae.assembly;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.Workers;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.layout.Location;
import org.pdae.api.internal.model.Meshes;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.phases.Assembler;
import org.pdae.api.model.Problem;
import org.pdae.api.space.Differences;
import org.pdae.api.space.Grid;

/** The method of lines, box by box: each node balances its cell, and conditions on values take the place of equations. */
@Component
public final class FiniteDifferences implements Assembler {
    @Override
    public DiscreteSystem assemble(Model model, List<Grid> meshes, Differences scheme, Workers workers) {
        return assemble(model, meshes, scheme, workers, true);
    }

    @Override
    public DiscreteSystem assembleOneSided(Model model, List<Grid> meshes, Differences scheme, Workers workers) {
        return assemble(model, meshes, scheme, workers, false);
    }

    private static DiscreteSystem assemble(
            Model model, List<Grid> meshes, Differences scheme, Workers workers, boolean halfCells) {
        Model folded = model.folded();
        List<Problem> boxes = folded.boxes();
        Layout layout = Meshes.layout(folded, meshes);
        // The solvers for one box take the rows of all its sides apart.
        boolean severalBoxes = layout.fields().colocated().size() > 1 && !layout.isStaggered();
        List<Map<Location, BoxRows>> rows = new ArrayList<>();
        for (int b = 0; b < boxes.size(); b++) {
            Grid nodes = meshes.get(b);
            Map<Location, BoxRows> own = new LinkedHashMap<>();
            Sites.of(boxes.get(b), folded)
                    .forEach((location, site) -> own.put(
                            location,
                            BoxRows.of(
                                    site,
                                    new Mesh(
                                            layout,
                                            model.regions(),
                                            nodes,
                                            location,
                                            site.unknowns().stream()
                                                    .map(layout::block)
                                                    .toList(),
                                            severalBoxes ? Walls.bare(site) : List.of(),
                                            workers),
                                    scheme,
                                    halfCells)));
            rows.add(own);
        }
        return new AssembledSystem(new CompiledRows(folded, layout, rows), t -> t);
    }
}
