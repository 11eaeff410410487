package org.pdae.api.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.model.Extent;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;

/**
 * The nodes of a model. Boxes have the same nodes where they overlap or meet.
 *
 * @param axes one for each letter, as {@code space.points} counts them; of the particles that share a letter, that of the first
 * @param boxes one for each box
 */
public record Meshes(List<Axis> axes, Grid domain, List<Grid> boxes) {
    private static final Grid POINT = new Grid(List.of());

    /** Returns those of a model without regions. */
    public static Meshes of(Model model, Grid grid) {
        return new Meshes(
                grid.axes(),
                grid,
                model.boxes().stream()
                        .map(box -> box.domain().isEmpty() ? POINT : grid)
                        .toList());
    }

    /** Returns those of a model with regions, given the nodes for each of its lines. */
    public static Meshes of(Model model, Function<Line, Axis> nodes) {
        Regions regions = model.regions();
        Map<Line, Axis> lines = new LinkedHashMap<>();
        Line.all(model).forEach(line -> lines.put(line, nodes.apply(line)));
        List<Axis> axes = regions.axes().keySet().stream()
                .map(letter -> lines.entrySet().stream()
                        .filter(line -> line.getKey().letter().equals(letter))
                        .findFirst()
                        .orElseThrow()
                        .getValue())
                .toList();
        Grid domain = new Grid(axes.subList(0, regions.domain().size()));
        IntFunction<Grid> mesh = box -> new Grid(Place.of(model.boxes().get(box).domain()).extents().stream()
                .map(extent -> lines.entrySet().stream()
                        .filter(line -> line.getKey().letter().equals(extent.letter())
                                && line.getKey().boxes().contains(box))
                        .map(line -> part(line.getValue(), extent))
                        .findFirst()
                        .orElseThrow())
                .toList());
        return new Meshes(
                axes,
                domain,
                IntStream.range(0, model.boxes().size())
                        .mapToObj(box -> box == 0 && !regions.divide() ? domain : mesh.apply(box))
                        .toList());
    }

    private static Axis part(Axis whole, Extent extent) {
        return extent.length() == whole.extent().length()
                ? whole
                : Axis.through(
                        extent,
                        IntStream.rangeClosed(0, whole.size() - whole.first())
                                .mapToDouble(
                                        i -> i == whole.size() ? whole.extent().high() : whole.node(i))
                                .filter(x -> x >= extent.low() && x <= extent.high())
                                .toArray());
    }

    /** Returns the layout of a model on them. */
    public Layout layout(Model model) {
        return layout(model, boxes);
    }

    /** Returns that for a mesh of each box. */
    public static Layout layout(Model model, List<Grid> meshes) {
        Layout layout = Layout.EMPTY;
        for (String unknown : model.unknowns()) {
            layout = layout.and(
                    List.of(unknown),
                    meshes.get(model.boxOf(unknown)),
                    model.staggering().of(unknown));
        }
        return layout;
    }

    /** Returns the mesh of each box of a model in its layout. */
    public static List<Grid> in(Layout layout, Model model) {
        return model.boxes().stream()
                .map(box -> layout.block(box.unknowns().get(0)).mesh())
                .toList();
    }
}
