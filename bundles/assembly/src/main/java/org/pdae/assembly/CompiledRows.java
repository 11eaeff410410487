package org.pdae.assembly;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.layout.Location;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.internal.numerics.Lazy;

/** The rows of all boxes, and what evaluates them. Each part is compiled on first use, since the modal path needs few. */
final class CompiledRows {
    final Model model;
    final Layout layout;

    private final List<Map<Location, BoxRows>> sites;
    final List<Face> faces;
    final List<PatchRows> watched;
    final Lazy<WallNorms> norms;
    final Optional<LinearRows> linear;
    final Lazy<List<Evaluator>> residuals;
    final Lazy<MatrixAssembler> mass;
    final Lazy<MatrixAssembler> stiffness;
    final Lazy<List<BoundaryValues>> boundaryValues;
    final Lazy<RowRounding> rounding;
    final Lazy<List<Evaluator>> pivots;

    CompiledRows(Model model, Layout layout, List<Map<Location, BoxRows>> sites) {
        this.sites = sites;
        List<BoxRows> boxes = sites.stream()
                .flatMap(box -> box.values().stream())
                .filter(box -> !box.interior().residuals().isEmpty())
                .toList();
        List<PatchRows> interiors = boxes.stream().map(BoxRows::interior).toList();
        List<Face> faces = boxes.stream().flatMap(box -> box.faces().stream()).toList();
        this.faces = faces;

        this.model = model;
        this.layout = layout;
        // The terms of reductions are added to rows, and so come last.
        List<PatchRows> reduced = IntStream.range(0, layout.blocks().size())
                .boxed()
                .flatMap(row -> Reduction.in(model.equations().get(row).residual()).stream()
                        .flatMap(own ->
                                ReducedRows.of(
                                        own,
                                        layout.block(row),
                                        at(model.boxOf(own), model.locationOf(own))
                                                .profiles())
                                        .stream()))
                .toList();
        norms = new Lazy<>(() -> new WallNorms(layout, model.staggering(), interiors, faces, unwatched(reduced)));
        List<PatchRows> rows = Stream.of(interiors.stream(), faces.stream().map(Face::rows), reduced.stream())
                .flatMap(own -> own)
                .toList();

        linear = LinearRows.applies(rows) ? Optional.of(new LinearRows(rows, faces, layout)) : Optional.empty();
        residuals = new Lazy<>(
                () -> rows.stream().map(part -> part.parallel(part.residuals())).toList());
        mass = new Lazy<>(() -> new MatrixAssembler(rows, true, layout));
        stiffness = new Lazy<>(() -> new MatrixAssembler(rows, false, layout));
        boundaryValues = new Lazy<>(() -> faces.stream()
                .filter(face -> !face.wall().completion().isEmpty())
                .map(BoundaryValues::new)
                .toList());
        watched = Stream.concat(boxes.stream().flatMap(box -> box.watched().stream()), reduced.stream())
                .toList();
        rounding = new Lazy<>(() -> new RowRounding(watched, model));
        pivots = new Lazy<>(() -> interiors.stream()
                .flatMap(interior -> RowRoots.pivots(interior).stream())
                .toList());
    }

    /** Those of one location in a box. */
    BoxRows at(int box, Location location) {
        return Objects.requireNonNull(sites.get(box).get(location));
    }

    /** The source that makes room for a gauge is 0 but for the errors of the others, and an iteration would never settle it. */
    private Set<Block> unwatched(List<PatchRows> reduced) {
        return Stream.concat(
                        passedOn(reduced).stream(),
                        model.lumps().gauges().stream().map(gauge -> layout.block(gauge.slack())))
                .collect(Collectors.toSet());
    }

    /** The hidden unknowns that only hand the balance of a half cell on to another row. Their error is that of a rate, and harms nothing. */
    private Set<Block> passedOn(List<PatchRows> reduced) {
        return reduced.stream()
                .filter(term -> term.residuals().get(0).dependsOnAny(Profiles::isRate))
                .map(term -> term.rowsOf(0).block())
                .filter(block -> Reduction.in(
                                model.equations().get(block.number()).residual())
                        .stream()
                        .noneMatch(own -> own.integrand().dependsOnAny(Profiles::isRate)))
                .collect(Collectors.toSet());
    }
}
