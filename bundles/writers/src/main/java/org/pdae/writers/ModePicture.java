package org.pdae.writers;

import java.util.List;
import java.util.Map;
import org.pdae.api.internal.accuracy.ModeShapes;
import org.pdae.api.internal.cells.Parts;

/** The modes of a steady state, for its page. */
final class ModePicture {
    /** For all modes: 1 MB. */
    private static final double CELLS = 2e5;

    /** With many unknowns the later modes are left out, since each picture has some overhead beside its cells. */
    private static final int MOST_PICTURES = 600;

    private ModePicture() {}

    static Map<String, Object> of(ModeShapes shapes, Parts parts) {
        int unknowns = parts.unknowns().size();
        List<ModeShapes.Shape> modes = shapes.all().stream()
                .limit(Math.max(1, MOST_PICTURES / unknowns))
                .toList();
        return Map.of(
                "labels", modes.stream().map(ModeShapes.Shape::label).toList(),
                "parts",
                        parts.all().stream()
                                .map(part -> {
                                    Bins bins =
                                            new Bins(part.grid(), CELLS / (2 * unknowns * Math.max(1, modes.size())));
                                    return Map.of(
                                            "letters",
                                            part.letters(),
                                            "axes",
                                            bins.axes(),
                                            "unknowns",
                                            part.unknowns().stream()
                                                    .map(name ->
                                                            Map.of(
                                                                    "name",
                                                                    name,
                                                                    "modes",
                                                                    modes.stream()
                                                                            .map(mode -> mode
                                                                                    .parts()
                                                                                    .getOrDefault(name, List.of())
                                                                                    .stream()
                                                                                    .map(values -> frame(bins, values))
                                                                                    .toList())
                                                                            .toList()))
                                                    .toList());
                                })
                                .toList(),
                "scalars",
                        parts.scalars().stream()
                                .map(name -> Map.of(
                                        "name",
                                        name,
                                        "modes",
                                        modes.stream()
                                                .map(mode -> mode.parts().getOrDefault(name, List.of()))
                                                .toList()))
                                .toList());
    }

    private static Object frame(Bins bins, double[] values) {
        Envelope one = new Envelope(1);
        bins.add(0, values, one);
        return one.frames().get(0);
    }
}
