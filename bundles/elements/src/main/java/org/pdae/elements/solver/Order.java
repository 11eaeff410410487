package org.pdae.elements.solver;

import org.pdae.api.internal.numerics.Band;
import org.pdae.elements.mesh.Line;
import org.pdae.elements.mesh.Mesh;

/** The order of the values of a mesh in a band: node after node, with the axis that has most nodes changing slowest. */
final class Order {
    final int unknowns;

    /** The position of the first unknown of each node. */
    final int[] position;

    final Band band;

    /** Roughly the operations of a factorisation. */
    final double work;

    Order(Mesh mesh, int unknowns) {
        this.unknowns = unknowns;
        position = positions(mesh, unknowns);
        int[] place = new int[unknowns * mesh.nodes];
        for (int j = 0; j < unknowns; j++) {
            for (int node = 0; node < mesh.nodes; node++) {
                place[j * mesh.nodes + node] = position[node] + j;
            }
        }
        int[] last = new int[place.length];
        for (int a = 0; a < mesh.dimensions(); a++) {
            for (int first : mesh.rows(a)) {
                reach(mesh, a, first, last);
            }
        }
        double sum = 0;
        for (int r = 0, envelope = 0; r < last.length; r++) {
            envelope = Math.max(envelope, last[r]);
            sum += (double) (envelope - r) * (envelope - r);
        }
        work = sum;
        band = new Band(place, last, last.clone());
    }

    private static int[] positions(Mesh mesh, int unknowns) {
        int[] position = {0};
        for (int a = 0; a < mesh.dimensions(); a++) {
            Line line = mesh.line(a);
            int step = unknowns;
            for (int b = 0; b < mesh.dimensions(); b++) {
                int other = mesh.line(b).nodes;
                step *= other < line.nodes || (other == line.nodes && b < a) ? other : 1;
            }
            int[] wider = new int[position.length * line.nodes];
            for (int i = 0; i < line.nodes; i++) {
                for (int k = 0; k < position.length; k++) {
                    wider[i * position.length + k] =
                            position[k] + step * (line.isPeriodic() ? Band.folded(i, line.nodes) : i);
                }
            }
            position = wider;
        }
        return position;
    }

    /** Along a row of points, all values of an element are coupled. */
    private void reach(Mesh mesh, int axis, int first, int[] last) {
        Line line = mesh.line(axis);
        int stride = mesh.stride(axis);
        for (int e = 0; e < line.elements(); e++) {
            int furthest = 0;
            for (int i = line.start[e]; i < line.start[e + 1]; i++) {
                furthest = Math.max(furthest, position[mesh.node[first + i * stride]] + unknowns - 1);
            }
            for (int i = line.start[e]; i < line.start[e + 1]; i++) {
                int own = position[mesh.node[first + i * stride]];
                for (int j = 0; j < unknowns; j++) {
                    last[own + j] = Math.max(last[own + j], furthest);
                }
            }
        }
    }
}
