package org.pdae.elements.system;

import java.util.List;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.narrows.Patrol;
import org.pdae.elements.form.Load;
import org.pdae.elements.mesh.Mesh;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Symbol;

/** The points of a zone as one line, to be watched for what a step can miss. */
record ZonePatrol(Family family, List<Suspect> suspects, Layout layout, Mesh mesh, int[] points) implements Patrol {
    @Override
    public Block block(int row) {
        return layout.block(row);
    }

    @Override
    public int lines() {
        return 1;
    }

    @Override
    public int count(int line) {
        return points.length;
    }

    @Override
    public int node(int line, int place) {
        return mesh.node[points[place]];
    }

    @Override
    public Role role(Symbol symbol) {
        return symbol instanceof Jet jet ? jet.t() > 0 ? Role.RATE : Role.VALUE : Role.PLACE;
    }

    @Override
    public double[] fetch(Symbol symbol, int line, double[] vector) {
        return at(List.of(Expr.of(symbol)), 0, vector, vector)[0];
    }

    @Override
    public Factors compile(List<Expr> expressions) {
        return (t, u, rate, sink) -> sink.accept(0, at(expressions, t, u, rate), 0);
    }

    private double[][] at(List<Expr> expressions, double t, double[] u, double[] rate) {
        double[][] all = family.function(
                        expressions, layout.blocks().stream().map(Block::name).toList())
                .at(mesh, t, u, rate);
        double[][] own = new double[all.length][points.length];
        for (int k = 0; k < all.length; k++) {
            for (int i = 0; i < points.length; i++) {
                own[k][i] = all[k][points[i]];
            }
        }
        return own;
    }

    @Override
    public Expr spelt(Symbol symbol) {
        return symbol instanceof Load ? Expr.ONE : Expr.of(symbol);
    }
}
