package org.pdae.orchestrator.estimate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pdae.api.model.Problem;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;
import org.pdae.expression.Jet;

/** Where the data let an unknown jump or bend. A node there holds a mean over its cell, which another grid takes over another. */
final class Jumps {
    private final Recording run;

    /** Those of each box, and for each of the user's fields those of its own. */
    private final List<Data> boxes = new ArrayList<>();

    private final List<Data> data = new ArrayList<>();

    /** For each of the user's unknowns, the highest of its derivatives in space. With two it is continuous. */
    private final int[] orders;

    Jumps(List<Problem> problems, Recording run) {
        this.run = run;
        for (Problem problem : problems) {
            Data own = new Data(problem, run.plan().meshes().get(boxes.size()), run);
            boxes.add(own);
            data.addAll(Collections.nCopies(problem.declared(), own));
        }
        orders = problems.stream()
                .flatMapToInt(problem -> {
                    List<Jet> jets = problem.equations().stream()
                            .flatMap(equation -> equation.residual().expanded().jets().stream())
                            .toList();
                    return problem.declaredUnknowns().stream()
                            .mapToInt(name -> jets.stream()
                                    .filter(jet -> jet.unknown().equals(name))
                                    .mapToInt(Jet::spaceOrder)
                                    .max()
                                    .orElse(0));
                })
                .toArray();
    }

    /** In words, the first data that have a peak which the grid cannot show. */
    Optional<String> hiddenPeak() {
        return boxes.stream().flatMap(own -> own.hiddenPeak().stream()).findFirst();
    }

    /** 0 for a scalar. */
    int order(int unknown) {
        return unknown < orders.length ? orders[unknown] : 0;
    }

    /** The nodes of a grid that lie beside a jump of an unknown; or beside a kink, where they are no nodes of the run. A staggered unknown is interpolated across its kink, and that is error. */
    BitSet on(Grid other, int unknown) {
        return orders[unknown] < 2
                        || (!Ladder.areNested(run.grid(unknown), other)
                                && !run.block(unknown).isStaggered())
                ? near(other, unknown)
                : new BitSet();
    }

    /** Those that lie beside either. */
    BitSet near(Grid other, int unknown) {
        BitSet near = new BitSet();
        data.get(unknown).cutNodes(orders[unknown] == 0).stream()
                .forEach(node -> around(run.grid(unknown), node, other).forEach(near::set));
        return near;
    }

    /** The nodes of another grid whose cells touch that of one of the run. */
    private static IntStream around(Grid grid, int node, Grid other) {
        IntStream nodes = IntStream.of(0);
        for (int a = 0; a < grid.dimensions(); a++) {
            Axis axis = other.axis(a);
            double x = grid.coordinate(node, a);
            double width = grid.axis(a).width(grid.index(node, a));
            int stride = other.stride(a);
            nodes = nodes.flatMap(base -> IntStream.rangeClosed(axis.locate(x) - 1, axis.locate(x) + 1)
                    .filter(i -> axis.has(i) && Math.abs(axis.node(i) - x) < 0.51 * (width + axis.width(i)))
                    .map(i -> base + Math.floorMod(i, axis.size()) * stride));
        }
        return nodes;
    }

    /** At some nodes, limits the differences between two runs to the range of those at the other nodes beside them. */
    static double[] bridged(double[] differences, Grid grid, BitSet nodes) {
        for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
            double least = Double.POSITIVE_INFINITY;
            double most = Double.NEGATIVE_INFINITY;
            for (int a = 0; a < grid.dimensions(); a++) {
                int own = grid.index(node, a);
                for (int i = own - 1; i <= own + 1; i += 2) {
                    int beside = node + (Math.floorMod(i, grid.axis(a).size()) - own) * grid.stride(a);
                    if (grid.axis(a).has(i) && !nodes.get(beside)) {
                        least = Math.min(least, differences[beside]);
                        most = Math.max(most, differences[beside]);
                    }
                }
            }
            differences[node] = least <= most ? Math.max(least, Math.min(most, differences[node])) : differences[node];
        }
        return differences;
    }
}
