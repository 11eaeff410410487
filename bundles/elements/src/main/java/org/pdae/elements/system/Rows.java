package org.pdae.elements.system;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.pdae.elements.form.Form;
import org.pdae.elements.form.Formulas;
import org.pdae.elements.form.Operator;
import org.pdae.elements.form.Table;
import org.pdae.elements.mesh.Mesh;

/** Evaluates the rows of a form on a mesh: inside at all points, and then on the walls in their place. */
final class Rows {
    private final Form form;
    private final Mesh mesh;
    private final Table table;

    /** These have an entry for each zone. */
    private final int[][] points;

    private final Formulas.Bound[] residuals;
    private final Formulas.Bound[] given;
    private final double[][] atPoints;

    /** Pairs of a first node and the one after the last: all but those on walls and in slivers, which follow the others. */
    private final int[] judged;

    Rows(Form form, Mesh mesh) {
        this.form = form;
        this.mesh = mesh;
        table = new Table(form.operands, mesh);
        int[][] all = new int[form.zones.size()][];
        Arrays.setAll(all, z -> form.zones.get(z).points(mesh));
        points = all;
        residuals = bound(form.residuals.get(), table, all);
        atPoints = residuals[0].outputs();
        given = new Formulas.Bound[all.length];
        for (int z = 0; z < all.length; z++) {
            given[z] = form.given.get().get(z).values().on(table, all[z]);
        }
        judged = judged(mesh, all[0]);
    }

    private static Formulas.Bound[] bound(List<Formulas> byZone, Table table, int[][] points) {
        Formulas.Bound[] bound = new Formulas.Bound[points.length];
        Arrays.setAll(
                bound, z -> z == 0 ? byZone.get(0).on(table) : byZone.get(z).on(table, points[z]));
        return bound;
    }

    private static int[] judged(Mesh mesh, int[] inside) {
        BitSet[] slivers = new BitSet[mesh.dimensions()];
        Arrays.setAll(slivers, a -> mesh.line(a).pointsInSlivers());
        BitSet nodes = new BitSet(mesh.nodes);
        for (int point : inside) {
            boolean counts = true;
            for (int a = 0; a < slivers.length; a++) {
                counts &= slivers[a].isEmpty() || !slivers[a].get(mesh.index(point, a));
            }
            if (counts) {
                nodes.set(mesh.node[point]);
            }
        }
        IntStream.Builder ends = IntStream.builder();
        for (int from = nodes.nextSetBit(0); from >= 0; from = nodes.nextSetBit(nodes.nextClearBit(from))) {
            ends.add(from).add(nodes.nextClearBit(from));
        }
        return ends.build().toArray();
    }

    int[] points(int zone) {
        return points[zone];
    }

    void residual(double t, double[] u, double[] rate, double[] out) {
        table.fill(t, u, rate);
        evaluate(residuals, atPoints, t, out);
    }

    private void evaluate(Formulas.Bound[] zones, double[][] rows, double t, double[] out) {
        for (Formulas.Bound zone : zones) {
            zone.run(t);
            zone.scatter(rows);
        }
        for (int i = 0; i < rows.length; i++) {
            mesh.gather(rows[i], out, i * mesh.nodes);
        }
    }

    double[] rounding(double t, double[] u, double[] rate) {
        table.fill(t, u, rate);
        Formulas.Bound[] bounds = bound(form.rounding.get(), table, points);
        double[] out = new double[u.length];
        evaluate(bounds, bounds[0].outputs(), t, out);
        // An overflow within a bound, as of exp in a far tail, says nothing.
        Arrays.setAll(out, k -> Double.isFinite(out[k]) ? out[k] : 0);
        return out;
    }

    Operator operator(double t, double[] u, double[] rate) {
        table.fill(t, u, rate);
        return form.partials.get().at(t, table, points);
    }

    /** Where the data jump along a side, a node gets the mean of its points, as its row does. */
    void complete(double t, double[] u) {
        for (int z = 1; z < points.length; z++) {
            int[] unknowns = form.given.get().get(z).unknowns();
            given[z].run(t);
            for (int k = 0; k < unknowns.length; k++) {
                int offset = unknowns[k] * mesh.nodes;
                for (int point : points[z]) {
                    u[offset + mesh.node[point]] = 0;
                }
                for (int i = 0; i < points[z].length; i++) {
                    u[offset + mesh.node[points[z][i]]] += mesh.share[points[z][i]] * given[z].output(k)[i];
                }
            }
        }
    }

    /** For each unknown. What is not a number shows. */
    double[] largest(double[] vector) {
        double[] largest = new double[atPoints.length];
        for (int j = 0; j < largest.length; j++) {
            // The bits of magnitudes are in their order, with NaN on top, and are compared without a branch.
            long most = 0;
            for (int run = 0; run < judged.length; run += 2) {
                for (int k = j * mesh.nodes + judged[run], end = j * mesh.nodes + judged[run + 1]; k < end; k++) {
                    most = Math.max(most, Double.doubleToRawLongBits(vector[k]) & Long.MAX_VALUE);
                }
            }
            largest[j] = Double.longBitsToDouble(most);
        }
        return largest;
    }
}
