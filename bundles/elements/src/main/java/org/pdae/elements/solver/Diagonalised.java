package org.pdae.elements.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.model.Side;
import org.pdae.api.system.Factorization;
import org.pdae.elements.form.Operator;
import org.pdae.elements.form.Wall;
import org.pdae.elements.mesh.Mesh;

/**
 * Fast diagonalisation: all axes but one are taken to their modes, which leaves a line to solve for each. That is exact if the
 * coefficients vary along that one axis only, and otherwise a preconditioner. Couplings between groups are left out.
 */
final class Diagonalised {
    private final Mesh mesh;
    private final Averages averages;
    private final int along;
    private final Mesh line;

    /** The difference between the numbers of neighbouring nodes along each axis. */
    private final int[] strides;

    /** The first node of each line. Its position along the other axes is the number of a mode. */
    private final int[] firsts;

    private final List<Part> parts = new ArrayList<>();

    /** The modes of a group along each other axis, and for each line the pencils and the weights that add up to its own. */
    private record Part(
            Group group, Map<Integer, Modes> modes, List<List<BandPencil>> pencils, List<double[]> weights) {}

    Diagonalised(Operator operator, List<Wall> walls, List<String> unknowns, ModeCache cache) {
        mesh = operator.mesh();
        averages = Averages.of(operator);
        along = averages.along();
        line = new Mesh(List.of(mesh.line(along)));
        strides = new int[mesh.dimensions() + 1];
        strides[0] = 1;
        for (int a = 0; a < mesh.dimensions(); a++) {
            strides[a + 1] = strides[a] * mesh.line(a).nodes;
        }
        int inner = strides[along];
        int outer = strides[along + 1];
        firsts = IntStream.range(0, mesh.nodes / line.nodes)
                .map(k -> k / inner * outer + k % inner)
                .toArray();
        for (Group group : Group.of(operator, walls, unknowns, along)) {
            parts.add(part(group, cache));
        }
    }

    private Part part(Group group, ModeCache cache) {
        Map<Integer, Modes> modes = new TreeMap<>();
        for (int a = 0; a < mesh.dimensions(); a++) {
            if (a != along) {
                modes.put(
                        a,
                        cache.of(
                                mesh.line(a),
                                Stream.of(side(a, false), side(a, true))
                                        .mapToDouble(side -> group.given().contains(side)
                                                ? Double.POSITIVE_INFINITY
                                                : averages.transfer(side, line, group))
                                        .toArray()));
            }
        }
        Order order = new Order(line, group.rows().size());
        Map<List<Averages.Part>, List<BandPencil>> known = new HashMap<>();
        Part part = new Part(group, modes, new ArrayList<>(), new ArrayList<>());
        for (int first : firsts) {
            Averages.Part[] where = averages.inside();
            double[] weights = new double[mesh.dimensions()];
            weights[0] = 1;
            int k = 1;
            for (Map.Entry<Integer, Modes> own : modes.entrySet()) {
                int a = own.getKey();
                int mode = first % strides[a + 1] / strides[a];
                weights[k++] = -own.getValue().eigenvalues[mode];
                if ((mode == 0 || mode == mesh.line(a).nodes - 1)
                        && group.given().contains(side(a, mode > 0))) {
                    where[a] = mode > 0 ? Averages.Part.HIGH_WALL : Averages.Part.LOW_WALL;
                }
            }
            part.weights.add(weights);
            part.pencils.add(known.computeIfAbsent(
                    List.of(where),
                    key -> Stream.concat(
                                    Stream.of(averages.onLine(line, group, where)),
                                    modes.keySet().stream().map(a -> averages.across(a, line, group, where)))
                            .map(operator -> new BandPencil(operator, order))
                            .toList()));
        }
        return part;
    }

    private static Side side(int axis, boolean high) {
        return Side.values()[2 * axis + (high ? 1 : 0)];
    }

    Factorization factor(double real, double imaginary) {
        Factorization[][] factors = new Factorization[parts.size()][firsts.length];
        for (int g = 0; g < factors.length; g++) {
            Part part = parts.get(g);
            Arrays.setAll(
                    factors[g], k -> BandPencil.factor(part.pencils.get(k), part.weights.get(k), real, imaginary));
        }
        return vectors -> {
            double[][] right = parts.size() > 1 ? Vectors.copy(vectors) : vectors;
            for (int g = 0; g < factors.length; g++) {
                solve(parts.get(g), factors[g], right, vectors);
            }
        };
    }

    private void solve(Part part, Factorization[] factors, double[][] right, double[][] out) {
        int n = part.group.rows().size();
        double[][][] modal = new double[right.length][n][];
        for (int c = 0; c < right.length; c++) {
            for (int i = 0; i < n; i++) {
                int offset = part.group.rows().get(i) * mesh.nodes;
                modal[c][i] = transformed(part, Arrays.copyOfRange(right[c], offset, offset + mesh.nodes), true);
            }
        }
        double[][] own = new double[right.length][n * line.nodes];
        for (int k = 0; k < firsts.length; k++) {
            exchange(modal, firsts[k], own, true);
            factors[k].solve(own);
            exchange(modal, firsts[k], own, false);
        }
        for (int c = 0; c < right.length; c++) {
            for (int j = 0; j < n; j++) {
                System.arraycopy(
                        transformed(part, modal[c][j], false),
                        0,
                        out[c],
                        part.group.unknowns().get(j) * mesh.nodes,
                        mesh.nodes);
            }
        }
    }

    private double[] transformed(Part part, double[] values, boolean toModes) {
        double[] mapped = values;
        for (Map.Entry<Integer, Modes> own : part.modes.entrySet()) {
            mapped =
                    (toModes ? own.getValue().analysis : own.getValue().synthesis).apply(mapped, strides[own.getKey()]);
        }
        return mapped;
    }

    /** Copies a line out of the box, or back into it. */
    private void exchange(double[][][] box, int first, double[][] own, boolean out) {
        for (int c = 0; c < own.length; c++) {
            for (int j = 0, k = 0; j < box[c].length; j++) {
                double[] block = box[c][j];
                for (int i = 0, at = first; i < line.nodes; i++, k++, at += strides[along]) {
                    if (out) {
                        own[c][k] = block[at];
                    } else {
                        block[at] = own[c][k];
                    }
                }
            }
        }
    }
}
