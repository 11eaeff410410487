package org.pdae.assembly;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.discrete.LinearWall;
import org.pdae.api.internal.discrete.Profile;
import org.pdae.api.internal.discrete.Roots;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.BlockJacobian;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.layout.Location;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.narrows.Narrows;
import org.pdae.api.internal.narrows.RowNarrows;
import org.pdae.api.internal.numerics.Lazy;
import org.pdae.api.model.Side;
import org.pdae.api.system.LinearSystem;
import org.pdae.expression.Expr;

/** Compiled rows as a system, whose data follow a clock. */
final class AssembledSystem implements DiscreteSystem, Roots {
    private final CompiledRows rows;
    private final DoubleUnaryOperator clock;
    private final Optional<LinearSystem> linear;
    private final Lazy<Narrows> narrows;

    AssembledSystem(CompiledRows rows, DoubleUnaryOperator clock) {
        this.rows = rows;
        this.clock = clock;
        linear = rows.linear.map(form -> form.on(clock));
        narrows = new Lazy<>(
                () -> new RowNarrows(rows.watched.stream().map(PatchPatrol::new).toList(), clock));
    }

    @Override
    public DiscreteSystem on(DoubleUnaryOperator other) {
        return new AssembledSystem(rows, other);
    }

    @Override
    public Model model() {
        return rows.model;
    }

    @Override
    public Layout layout() {
        return rows.layout;
    }

    @Override
    public void residual(double t, double[] u, double[] rate, double[] out) {
        for (Evaluator part : rows.residuals.get()) {
            part.write(clock.applyAsDouble(t), u, rate, out);
        }
    }

    @Override
    public BlockJacobian jacobian(double t, double[] u, double[] rate) {
        double now = clock.applyAsDouble(t);
        return new BlockJacobian(
                rows.mass.get().assemble(now, u, rate), rows.stiffness.get().assemble(now, u, rate));
    }

    @Override
    public void completeBoundary(double t, double[] u) {
        for (BoundaryValues face : rows.boundaryValues.get()) {
            face.complete(clock.applyAsDouble(t), u);
        }
    }

    @Override
    public Optional<LinearSystem> linear() {
        return linear;
    }

    @Override
    public double[] rounding(double t, double[] u, double[] rate) {
        return rows.rounding.get().at(clock.applyAsDouble(t), u, rate);
    }

    @Override
    public double[] norms(double[] vector) {
        return rows.norms.get().of(vector);
    }

    @Override
    public double[] cells() {
        return rows.norms.get().cells();
    }

    @Override
    public Map<Side, LinearWall> linearWalls() {
        return KroneckerFinder.walls(rows.at(0, Location.NODES));
    }

    @Override
    public boolean holdsEquation(int row) {
        Block block = rows.layout.blockAt(row);
        return rows.faces.stream()
                .noneMatch(face -> face.rows().mesh().blocks().contains(block)
                        && !face.wall()
                                .rows()
                                .get(face.rows().mesh().blocks().indexOf(block))
                                .isEquation()
                        && face.rows().patch().nodes().anyMatch(node -> node == block.point(row)));
    }

    @Override
    public Profile profile(int box, Location location, Expr e) {
        return profile(rows.at(box, location).profiles(), e);
    }

    @Override
    public Profile density(int box, Location location, Expr e) {
        return profile(rows.at(box, location).profiles().withVolumes(), e);
    }

    private Profile profile(Profiles profiles, Expr e) {
        Profile own = profiles.of(profiles.walls().mesh().seen(e), on(t -> t));
        return (t, u) -> own.at(clock.applyAsDouble(t), u);
    }

    @Override
    public Roots roots() {
        return this;
    }

    @Override
    public boolean areSeveral() {
        return !rows.pivots.get().isEmpty();
    }

    @Override
    public double[] pivots(double t, double[] u) {
        double[] out = new double[u.length];
        rows.pivots.get().forEach(part -> part.write(clock.applyAsDouble(t), u, new double[u.length], out));
        return out;
    }

    @Override
    public Narrows narrows() {
        return narrows.get();
    }
}
