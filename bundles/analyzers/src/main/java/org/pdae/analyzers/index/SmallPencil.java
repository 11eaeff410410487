package org.pdae.analyzers.index;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.analyzers.algebra.Echelon;
import org.pdae.analyzers.algebra.Fuzzy;
import org.pdae.analyzers.algebra.Pencil;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.BlockJacobian;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.model.Derivatives;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.internal.numerics.Lazy;
import org.pdae.api.internal.numerics.Vectors;

/** The matrices M and K of a whole model on a small grid, at one state. Unlike the pencils of modes, they hold every coupling. */
final class SmallPencil {
    /** Per length of the run: no round number, and so no eigenvalue. */
    private static final double SHIFT = 1.31;

    private final DiscreteSystem system;
    private final Layout layout;
    private final List<Fuzzy[]> rows;
    final Pencil pencil;
    private final Lazy<SmallPencil> typed = new Lazy<>(this::withoutWallRates);
    private final Lazy<int[]> indices = new Lazy<>(this::byBlock);

    private SmallPencil(DiscreteSystem system, List<Fuzzy[]> rows) {
        this.system = system;
        this.rows = rows;
        layout = system.layout();
        pencil = new Pencil(rows);
    }

    /** Empty if an entry is not finite. */
    static Optional<SmallPencil> at(DiscreteSystem system, double[] values) {
        int n = values.length;
        BlockJacobian jacobian = system.jacobian(system.model().start(), values, new double[n]);
        double[][] entries = new double[n][2 * n];
        double[][] sizes = new double[n][2 * n];
        for (int part = 0; part < 2; part++) {
            int first = part * n;
            (part == 0 ? jacobian.mass() : jacobian.stiffness()).forEach((row, column, value) -> {
                entries[row][first + column] += value;
                sizes[row][first + column] += Math.abs(value);
            });
        }
        SplittableRandom random = new SplittableRandom(1);
        List<Fuzzy[]> rows = IntStream.range(0, n)
                .mapToObj(i -> IntStream.range(0, 2 * n)
                        .mapToObj(j -> Fuzzy.ofSum(entries[i][j], sizes[i][j], random))
                        .toArray(Fuzzy[]::new))
                .toList();
        return Stream.of(entries).allMatch(Vectors::isFinite)
                ? Optional.of(new SmallPencil(system, rows))
                : Optional.empty();
    }

    /**
     * The same for the equations as they were typed. The flux through a wall holds the rate of its half cell, which vanishes with the
     * spacing, and raises no index of the problem itself. Where that leaves them singular, it is this one.
     */
    SmallPencil asTyped() {
        return typed.get();
    }

    private SmallPencil withoutWallRates() {
        List<Fuzzy[]> steadied = new ArrayList<>(rows);
        boolean changed = false;
        for (Block block : layout.blocks()) {
            List<Reduction> own =
                    Reduction.in(system.model().equations().get(block.number()).residual());
            if (!own.isEmpty()
                    && own.get(0).integrand().symbols().stream().allMatch(symbol -> Derivatives.inTime(symbol) == 0)) {
                for (int row = block.offset(); row < block.end(); row++) {
                    changed |= hasRate(row);
                    Fuzzy[] steady = rows.get(row).clone();
                    Arrays.fill(steady, 0, layout.size(), Fuzzy.ZERO);
                    steadied.set(row, steady);
                }
            }
        }
        SmallPencil other = changed ? new SmallPencil(system, steadied) : this;
        return other.pencil.isRegular() ? other : this;
    }

    private boolean hasRate(int row) {
        return !Arrays.stream(rows.get(row), 0, layout.size()).allMatch(Fuzzy::isZero);
    }

    private static IntStream inside(Block block) {
        return IntStream.range(0, block.size()).filter(block::isInterior).map(block::place);
    }

    /** By block, the highest index of its values inside the domain. */
    int[] indices() {
        return indices.get();
    }

    private int[] byBlock() {
        int[] byPlace = pencil.unknownIndices();
        return layout.blocks().stream()
                .mapToInt(block ->
                        inside(block).map(place -> byPlace[place]).max().orElse(1))
                .toArray();
    }

    /** Takes some indices, by block, up to its own. */
    void raise(int[] highest) {
        int[] own = indices();
        Arrays.setAll(highest, j -> Math.max(highest[j], own[j]));
    }

    /**
     * Of some unknowns, those that have a value which neither the constraints nor the earlier ones fix. The values on the sides
     * have their turn after the given unknowns, since a scalar may be tied to one of them.
     */
    List<String> free(List<String> given, List<String> others) {
        Echelon chosen = new Echelon(pencil.freedom());
        // Where two fields share their rates, the sides of the first would leave a few values to the second.
        Echelon ofFields = new Echelon(pencil.freedom());
        Predicate<Block> isFree = block -> {
            boolean adds = adds(chosen, inside(block));
            if (block.isScalar()) {
                return adds;
            }
            boolean beyondSides = adds(ofFields, inside(block));
            adds(ofFields, sides(block));
            return adds && beyondSides;
        };
        List<Block> free =
                new ArrayList<>(given.stream().map(layout::block).filter(isFree).toList());
        given.forEach(name -> adds(chosen, sides(layout.block(name))));
        others.stream().map(layout::block).filter(isFree).forEachOrdered(free::add);
        return free.stream().map(Block::name).toList();
    }

    /** Whether no constraint ties the values of some unknowns inside the domain to each other. */
    boolean leavesAllFree(List<String> unknowns) {
        Echelon chosen = new Echelon(pencil.freedom());
        return unknowns.stream()
                .map(layout::block)
                .flatMapToInt(SmallPencil::inside)
                .allMatch(place -> chosen.add(onSolutions(place)));
    }

    private IntStream sides(Block block) {
        return IntStream.range(block.offset(), block.end())
                .filter(place -> !block.isInterior(block.point(place))
                        && (block.isStaggered() ? isDifferentiated(place) : hasRate(place)));
    }

    /** The rate of a displacement on a side stands in the row of a pressure. */
    private boolean isDifferentiated(int place) {
        return rows.stream().anyMatch(row -> !row[place].isZero());
    }

    /** Chooses all of some values, and tells whether any was still open. */
    private boolean adds(Echelon chosen, IntStream places) {
        return places.filter(place -> chosen.add(onSolutions(place))).toArray().length > 0;
    }

    private Fuzzy[] onSolutions(int place) {
        return pencil.onSolutions(Fuzzy.unit(layout.size(), place));
    }

    /** Of a singular one, the unknowns that it leaves open. */
    List<Block> undetermined() {
        return blocksIn(shifted());
    }

    /** The blocks of the rows that depend on each other. */
    List<Block> dependent() {
        List<Fuzzy[]> matrix = shifted();
        return blocksIn(IntStream.range(0, layout.size())
                .mapToObj(j -> matrix.stream().map(row -> row[j]).toArray(Fuzzy[]::new))
                .toList());
    }

    private List<Fuzzy[]> shifted() {
        int n = layout.size();
        return rows.stream()
                .map(row -> IntStream.range(0, n)
                        .mapToObj(j -> row[n + j].plus(
                                row[j].times(SHIFT / system.model().span()), Fuzzy.ONE))
                        .toArray(Fuzzy[]::new))
                .toList();
    }

    private List<Block> blocksIn(List<Fuzzy[]> matrix) {
        List<Fuzzy[]> open = Echelon.of(matrix, layout.size()).nullSpace();
        return layout.blocks().stream()
                .filter(block -> open.stream()
                        .anyMatch(vector -> !Arrays.stream(vector, block.offset(), block.end())
                                .allMatch(Fuzzy::isZero)))
                .toList();
    }
}
