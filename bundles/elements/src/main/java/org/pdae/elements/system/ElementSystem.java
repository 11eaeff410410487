package org.pdae.elements.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.discrete.LinearWall;
import org.pdae.api.internal.discrete.Profile;
import org.pdae.api.internal.discrete.Roots;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.BlockJacobian;
import org.pdae.api.internal.layout.BlockMatrix;
import org.pdae.api.internal.layout.Continuum;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.layout.Location;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.narrows.Narrows;
import org.pdae.api.internal.narrows.Patrol;
import org.pdae.api.internal.narrows.RowNarrows;
import org.pdae.api.internal.numerics.Lazy;
import org.pdae.api.model.Side;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.api.system.LinearSystem;
import org.pdae.elements.adapt.Limits;
import org.pdae.elements.adapt.MeshFit;
import org.pdae.elements.form.Form;
import org.pdae.elements.form.Operator;
import org.pdae.elements.form.Tiles;
import org.pdae.elements.form.Wall;
import org.pdae.elements.mesh.Line;
import org.pdae.elements.mesh.Mesh;
import org.pdae.elements.mesh.Piecewise;
import org.pdae.elements.mesh.Transfer;
import org.pdae.expression.Expr;

/** A model on one mesh of elements. */
public final class ElementSystem implements AdaptiveSystem {
    private final Family family;
    private final Family.Member member;
    private final Form form;
    private final Limits limits;
    private final Mesh mesh;
    private final DoubleUnaryOperator clock;
    private final Layout layout;
    private final Lazy<Rows> rows;
    private final Lazy<Narrows> narrows;
    private final Lazy<Roots> roots;

    ElementSystem(Family family, Family.Member member, Limits limits, Mesh mesh, DoubleUnaryOperator clock) {
        this.family = family;
        this.member = member;
        this.limits = limits;
        this.mesh = mesh;
        this.clock = clock;
        form = member.form();
        List<Axis> axes = new ArrayList<>();
        mesh.lines.forEach(line -> axes.add(line.axis()));
        Grid grid = new Grid(axes);
        layout = Layout.of(form.problem.unknowns(), grid);
        rows = new Lazy<>(() -> new Rows(member.form(), mesh));
        narrows = new Lazy<>(this::watch);
        // Roots are told apart node by node, which the differences do on any nodes.
        roots = new Lazy<>(() ->
                family.scheme.inDifferences(member.model(), grid).on(clock).roots());
    }

    private Narrows watch() {
        List<Patrol> patrols = new ArrayList<>();
        for (int z = 0; z < form.zones.size(); z++) {
            if (!form.suspects.get().get(z).isEmpty()) {
                patrols.add(new ZonePatrol(
                        family,
                        form.suspects.get().get(z),
                        layout,
                        mesh,
                        rows.get().points(z)));
            }
        }
        return new RowNarrows(patrols, clock);
    }

    /** Returns its walls. */
    public List<Wall> walls() {
        return form.walls;
    }

    /** Returns its rows, linearised at a state. */
    public Operator operator(double t, double[] u, double[] rate) {
        return rows.get().operator(clock.applyAsDouble(t), u, rate);
    }

    @Override
    public Model model() {
        return member.model();
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public void residual(double t, double[] u, double[] rate, double[] out) {
        rows.get().residual(clock.applyAsDouble(t), u, rate, out);
    }

    @Override
    public BlockJacobian jacobian(double t, double[] u, double[] rate) {
        Operator operator = operator(t, u, rate);
        return new BlockJacobian(matrix(operator, true), matrix(operator, false));
    }

    private BlockMatrix matrix(Operator operator, boolean ofRates) {
        IntStream.Builder byRow = IntStream.builder();
        IntStream.Builder byColumn = IntStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        new Tiles(operator, (term, tile) -> {
                    for (int k = 0; k < tile.count() && term.rate() == ofRates; k++) {
                        byRow.add(layout.block(tile.row()).place(mesh.node[tile.point(k / tile.size())]));
                        byColumn.add(layout.block(term.unknown()).place(mesh.node[tile.point(k % tile.size())]));
                        values.add(tile.entries()[k]);
                    }
                })
                .visit();
        for (Operator.Term term : operator.terms()) {
            for (int q = 0; q < mesh.points && term.axis() == Operator.VALUE && term.rate() == ofRates; q++) {
                byRow.add(layout.block(term.row()).place(mesh.node[q]));
                byColumn.add(layout.block(term.unknown()).place(mesh.node[q]));
                values.add(mesh.share[q] * term.coefficient()[q]);
            }
        }
        return new BlockMatrix(
                layout,
                List.of(),
                byRow.build().toArray(),
                byColumn.build().toArray(),
                values.build().toArray());
    }

    @Override
    public void completeBoundary(double t, double[] u) {
        rows.get().complete(clock.applyAsDouble(t), u);
    }

    /** Newton's method is used even so. It mends the rounding of a solve, which grading magnifies. */
    @Override
    public Optional<LinearSystem> linear() {
        return Optional.empty();
    }

    /** The largest magnitudes, since an accuracy holds at every place, and a thin layer has next to no weight. */
    @Override
    public double[] norms(double[] vector) {
        return rows.get().largest(vector);
    }

    @Override
    public double[] cells() {
        return layout.byBlock(Block::interiorSize);
    }

    @Override
    public Map<Side, LinearWall> linearWalls() {
        return Map.of();
    }

    @Override
    public boolean holdsEquation(int row) {
        Block block = layout.blockAt(row);
        return form.walls.stream().noneMatch(wall -> {
            int axis = wall.side().axis();
            return wall.replaces(block.number())
                    && block.mesh().index(block.point(row), axis)
                            == (wall.side().isHigh() ? mesh.line(axis).nodes - 1 : 0);
        });
    }

    @Override
    public Profile profile(int box, Location location, Expr e) {
        return (t, u) -> {
            double[] values = new double[mesh.nodes];
            mesh.gather(atPoints(e, t, u)[0], values, 0);
            return values;
        };
    }

    private double[][] atPoints(Expr e, double t, double[] u) {
        return family.function(List.of(e), form.problem.unknowns()).at(mesh, clock.applyAsDouble(t), u, u);
    }

    @Override
    public double[] rounding(double t, double[] u, double[] rate) {
        return rows.get().rounding(clock.applyAsDouble(t), u, rate);
    }

    @Override
    public Roots roots() {
        return new Roots() {
            @Override
            public boolean areSeveral() {
                return member.hasSeveralRoots();
            }

            @Override
            public double[] pivots(double t, double[] u) {
                return roots.get().pivots(t, u);
            }
        };
    }

    @Override
    public Narrows narrows() {
        return narrows.get();
    }

    @Override
    public AdaptiveSystem on(DoubleUnaryOperator other) {
        return new ElementSystem(family, member, limits, mesh, other);
    }

    @Override
    public AdaptiveSystem of(Model other) {
        return new ElementSystem(family, family.of(other), limits, mesh, clock);
    }

    @Override
    public AdaptiveSystem beside(Model near) {
        Family other = family.beside(near);
        return new ElementSystem(
                other,
                other.of(near),
                limits,
                new Mesh(IntStream.range(0, mesh.lines.size())
                        .mapToObj(a -> family.moved(a, mesh.line(a), other))
                        .toList()),
                clock);
    }

    private AdaptiveSystem on(Mesh other) {
        return new ElementSystem(family, member, limits, other, clock);
    }

    @Override
    public Fit fit(Demand demand) {
        return judged(demand).fit();
    }

    @Override
    public Optional<AdaptiveSystem> adapted(Demand demand, boolean mayCoarsen) {
        return judged(demand)
                .adapted(mesh.spread(demand.before(), form.rippled), mayCoarsen)
                .map(this::on);
    }

    @Override
    public AdaptiveSystem halved() {
        return on(new Mesh(IntStream.range(0, mesh.lines.size())
                .mapToObj(a -> family.halved(a, mesh.line(a)))
                .toList()));
    }

    private MeshFit judged(Demand demand) {
        return new MeshFit(
                mesh,
                limits,
                mesh.spread(demand.after(), form.rippled),
                demand.allowed(),
                demand.settling(),
                new MeshFit.Watch(
                        family.peaks,
                        clock.applyAsDouble(demand.from()),
                        clock.applyAsDouble(demand.to()),
                        true,
                        member.growth().get().toTheEnd(mesh, clock.applyAsDouble(demand.to()), demand.after())));
    }

    @Override
    public UnaryOperator<double[]> transferTo(AdaptiveSystem other) {
        return new Transfer(mesh, ((ElementSystem) other).mesh, form.rippled);
    }

    /** For each axis: the number of its elements, their edges and their degrees. */
    @Override
    public double[] mesh() {
        return mesh.lines.stream()
                .flatMapToDouble(line -> Stream.of(
                                DoubleStream.of(line.elements()),
                                DoubleStream.of(line.edges),
                                IntStream.of(line.degrees).asDoubleStream())
                        .flatMapToDouble(part -> part))
                .toArray();
    }

    @Override
    public AdaptiveSystem onMesh(double[] numbers) {
        List<Line> lines = new ArrayList<>();
        for (int at = 0; at < numbers.length; ) {
            int count = (int) numbers[at];
            int degrees = at + count + 2;
            lines.add(family.line(
                    lines.size(),
                    Arrays.copyOfRange(numbers, at + 1, degrees),
                    Arrays.stream(numbers, degrees, degrees + count)
                            .mapToInt(p -> (int) p)
                            .toArray()));
            at = degrees + count;
        }
        return on(new Mesh(lines));
    }

    @Override
    public Continuum continuum(double[] values) {
        return new Piecewise(mesh, mesh.spread(Arrays.copyOf(values, form.problem.declared() * mesh.nodes)));
    }

    @Override
    public Continuum continuum(Expr function, double t, double[] values) {
        return new Piecewise(mesh, atPoints(function, t, values));
    }

    @Override
    public List<Partition> partitions() {
        return mesh.lines.stream()
                .map(line -> new Partition(line.edges, line.degrees))
                .toList();
    }
}
