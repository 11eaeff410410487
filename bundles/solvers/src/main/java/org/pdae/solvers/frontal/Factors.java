package org.pdae.solvers.frontal;

import java.util.Arrays;
import java.util.List;
import org.pdae.api.Workers;
import org.pdae.api.internal.numerics.Failures;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.system.Factorization;

/** The LU factors of one matrix, front by front. They are the same on any number of threads. */
public final class Factors implements Factorization {
    /** A subtree of fewer operations is done sooner than another thread wakes up. */
    private static final double LEAST_SHARED = 1e6;

    /** Threads part only for about a second, since the calling one alone sees a cancellation. Above, they share each front. */
    private static final double MOST_SHARED = 4e9;

    private final Arithmetic arithmetic;
    private final Scaling scaling;

    /** By the number of the supernode. */
    private final FrontFactors[] fronts;

    private final double[][] right;
    private final double[][] scratch;

    /** The entries, by part, are scaled already. */
    Factors(AssemblyTree tree, double[][] entries, Scaling scaling, Workers workers) {
        this.scaling = scaling;
        arithmetic = entries.length == 1 ? Arithmetic.REAL : Arithmetic.COMPLEX;
        fronts = new FrontFactors[tree.nodes.size()];
        if (eliminate(tree, tree.root(), entries, workers, new Spares()).unpivoted() > 0) {
            throw Failures.singular();
        }
        int largest = Arrays.stream(fronts).mapToInt(FrontFactors::size).max().orElseThrow();
        right = new double[entries.length][scaling.rows.length];
        scratch = new double[entries.length][largest];
    }

    private Front eliminate(AssemblyTree tree, Supernode node, double[][] entries, Workers workers, Spares spares) {
        List<Supernode> below = node.children;
        Front[] children = new Front[below.size()];
        int threads = workers.threads();
        if (threads > 1 && below.size() == 2 && node.operations > LEAST_SHARED && node.operations < MOST_SHARED) {
            workers.forEach(
                    2,
                    k -> children[k] = eliminate(
                            tree,
                            below.get(k),
                            entries,
                            new Workers((threads + k) / 2),
                            k == 0 ? spares : new Spares()));
        } else {
            for (int k = 0; k < children.length; k++) {
                children[k] = eliminate(tree, below.get(k), entries, workers, spares);
            }
        }
        Front front = new Front(node, List.of(children), arithmetic, spares);
        front.add(tree, entries);
        fronts[node.number] = front.eliminate(workers);
        return front;
    }

    @Override
    public void solve(double[]... parts) {
        for (int part = 0; part < right.length; part++) {
            System.arraycopy(parts[part], 0, right[part], 0, right[part].length);
            Vectors.multiply(scaling.rows, right[part]);
        }
        for (FrontFactors front : fronts) {
            front.forward(arithmetic, right, scratch);
        }
        for (int k = fronts.length - 1; k >= 0; k--) {
            fronts[k].backward(arithmetic, right, parts, scratch);
        }
        for (double[] part : parts) {
            Vectors.multiply(scaling.columns, part);
        }
    }

    /** Returns what it has really taken, with the pivots that were delayed. */
    public Effort effort() {
        Effort sum = Effort.NONE;
        for (FrontFactors front : fronts) {
            sum = sum.and(1, front.pivots(), front.size() - front.pivots());
        }
        return sum;
    }
}
