package org.pdae.api.internal.cells;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Set;
import java.util.stream.IntStream;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.expression.Expr;

/** Finds the cells in which a function of space needs its mean: those in which it jumps, and all if it is narrow anywhere. */
final class Roughness {
    /**
     * A function is narrow if the samples misplace this share of its variation. A bell then has a standard deviation below
     * one cell, a decay from a side a length below two, and a wave fewer than six nodes.
     */
    private static final double MISPLACED = 4e-3;

    /** What varies by less than this share of the samples' range cannot misplace as much. */
    private static final double NEGLIGIBLE = 1e-3;

    private final Expr function;
    private final CellGrid lattice;
    final Terrain terrain;
    private final Means.Site site;
    private double[] samples = {};
    private double range;
    final BitSet suspects;

    Roughness(Expr function, CellGrid lattice, Means.Site site) {
        this.site = site;
        this.function = function;
        this.lattice = lattice;
        terrain = new Terrain(function, lattice);
        suspects = terrain.isPlain(site.narrowToo())
                ? new BitSet()
                : terrain.suspects(() -> samples().length > 0 ? NEGLIGIBLE * range : 0, site.held());
    }

    private double[] samples() {
        if (samples.length == 0) {
            samples = lattice.sample(function);
            DoubleSummaryStatistics all =
                    Arrays.stream(samples).filter(Double::isFinite).summaryStatistics();
            range = all.getMax() - all.getMin();
        }
        return samples;
    }

    /** All cells in which it turns quickly, however small it is there. */
    BitSet steep() {
        return terrain.suspects(() -> 0, Set.of());
    }

    BitSet jumps() {
        BitSet cut = new BitSet();
        suspects.stream().filter(terrain::jumpsIn).forEach(cut::set);
        return cut;
    }

    /** Whether it is narrow apart from its jumps. A pole is not: the equations that have one rely on its samples. */
    boolean isNarrow(BitSet jumps) {
        BitSet judged = (BitSet) suspects.clone();
        suspects.stream().filter(lattice::isEmpty).forEach(judged::clear);
        for (int a = 0; a < lattice.dimensions(); a++) {
            int stride = lattice.stride(a);
            jumps.stream()
                    .forEach(cell -> IntStream.of(Math.max(0, cell - stride), cell, cell + stride)
                            .forEach(judged::clear));
        }
        if (judged.isEmpty() || !Vectors.isFinite(samples())) {
            return false;
        }
        double[] means = samples.clone();
        new Integrals(function, Expr.ONE, lattice, new CellRule(terrain, lattice, judged.cardinality()))
                .fill(judged, suspects, means);
        double median =
                Arrays.stream(means).sorted().skip(means.length / 2).findFirst().orElseThrow();
        double variation = 0;
        double misplaced = 0;
        for (int cell = 0; cell < means.length; cell++) {
            variation += lattice.volume(cell) * Math.abs(means[cell] - median);
            if (judged.get(cell) && !lattice.liesOn(site.held(), cell)) {
                misplaced += lattice.volume(cell) * Math.abs(means[cell] - lattice.predicted(cell, samples));
            }
        }
        return misplaced > MISPLACED * variation;
    }
}
