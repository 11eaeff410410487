package org.pdae.elements.form;

import java.util.HashMap;
import java.util.Map;
import org.pdae.api.internal.model.Derivatives;
import org.pdae.elements.mesh.Mesh;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Jet;
import org.pdae.expression.Symbol;

/** The values of symbols at all points of a mesh. */
public final class Table {
    final Mesh mesh;
    private final Map<Symbol, double[]> arrays = new HashMap<>();
    private final Column[] columns;
    private final Div[] divs;
    private final double[][] divergences;
    private final Formulas.Bound fluxes;

    /** A jet. It comes from a block of a vector if its axis is -1, and is otherwise the slope of another. */
    private record Column(double[] values, boolean rate, int offset, int axis, double[] below) {}

    /** Makes room for some operands. */
    public Table(Operands operands, Mesh mesh) {
        this.mesh = mesh;
        columns = new Column[operands.jets().size()];
        for (int k = 0; k < columns.length; k++) {
            Jet jet = operands.jets().get(k);
            double[] values = new double[mesh.points];
            arrays.put(jet, values);
            columns[k] = jet.spaceOrder() == 0
                    ? new Column(
                            values,
                            jet.t() > 0,
                            mesh.nodes * operands.unknowns().indexOf(jet.unknown()),
                            -1,
                            values)
                    : new Column(values, false, 0, Derivatives.axisOf(jet), of(Operands.below(jet)));
        }
        divs = operands.divs().toArray(new Div[0]);
        divergences = new double[divs.length][mesh.points];
        for (int k = 0; k < divs.length; k++) {
            arrays.put(divs[k], divergences[k]);
        }
        fluxes = operands.fluxes().on(this);
    }

    /** Returns the values of a symbol. Those of the solution are overwritten when the table is filled. */
    public double[] of(Symbol symbol) {
        return arrays.computeIfAbsent(symbol, s -> {
            if (s instanceof Load load) {
                return mesh.along(load.axis(), load.on(mesh.line(load.axis())));
            }
            if (s instanceof Coordinate x) {
                return mesh.along(x.axis(), mesh.line(x.axis()).place);
            }
            throw new IllegalArgumentException("elements have no values for " + s);
        });
    }

    /** Takes a state and its rate. */
    public void fill(double t, double[] u, double[] rate) {
        for (Column column : columns) {
            if (column.axis < 0) {
                mesh.spread(column.rate ? rate : u, column.offset, column.values);
            } else {
                mesh.slope(column.axis, column.below, column.values);
            }
        }
        fluxes.run(t);
        for (int k = 0; k < divs.length; k++) {
            mesh.divergence(divs[k].axis(), fluxes.output(k), divergences[k]);
        }
    }
}
