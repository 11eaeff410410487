package org.pdae.api.internal.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.space.Grid;

/** Where values live: named blocks, one after the other in a flat vector. It is immutable, and alone computes offsets. */
public final class Layout {
    /** The layout without a block. */
    public static final Layout EMPTY = new Layout(List.of());

    private final List<Block> blocks;

    private Layout(List<Block> blocks) {
        this.blocks = List.copyOf(blocks);
    }

    /** Returns the layout of some unknowns at the nodes of one mesh. */
    public static Layout of(List<String> unknowns, Grid mesh) {
        return EMPTY.and(unknowns, mesh, Location.NODES);
    }

    /** Returns it with a further block for each of some unknowns. */
    public Layout and(List<String> unknowns, Grid mesh, Location location) {
        List<Block> more = new ArrayList<>(blocks);
        int offset = size();
        for (String name : unknowns) {
            if (more.stream().anyMatch(block -> block.name().equals(name))) {
                throw new IllegalArgumentException("two blocks are named " + name);
            }
            Block block = new Block(name, more.size(), offset, mesh, location);
            more.add(block);
            offset = Math.addExact(offset, block.size());
        }
        return new Layout(more);
    }

    /** Returns the length of its vectors. */
    public int size() {
        return blocks.isEmpty() ? 0 : blocks.get(blocks.size() - 1).end();
    }

    /** Returns the blocks in their order. */
    public List<Block> blocks() {
        return blocks;
    }

    /** Returns the block of a number. */
    public Block block(int number) {
        return blocks.get(number);
    }

    /** Returns the block of an unknown. */
    public Block block(String unknown) {
        for (Block block : blocks) {
            if (block.name().equals(unknown)) {
                return block;
            }
        }
        throw new IllegalArgumentException("no unknown " + unknown + " among " + blocks);
    }

    /** Returns the block that holds a place. */
    public Block blockAt(int place) {
        for (Block block : blocks) {
            if (place < block.end()) {
                return block;
            }
        }
        throw new IndexOutOfBoundsException(place);
    }

    /** Returns the blocks in groups whose points coincide, since they have one mesh and one location. */
    public Collection<List<Block>> colocated() {
        return blocks.stream()
                .collect(Collectors.groupingBy(
                        block -> List.of(block.mesh(), block.location()), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** Returns it as the released API has it, if every unknown lives on every node of one grid. */
    public Optional<BoxLayout> box() {
        if (blocks.isEmpty()) {
            return Optional.empty();
        }
        Grid mesh = blocks.get(0).mesh();
        return mesh.dimensions() > 0
                        && blocks.stream().allMatch(block -> block.mesh().equals(mesh) && !block.isStaggered())
                ? Optional.of(new BoxLayout(mesh, blocks.size()))
                : Optional.empty();
    }

    /** Returns the blocks before the first scalar. */
    public Layout fields() {
        return new Layout(blocks.stream().takeWhile(block -> !block.isScalar()).toList());
    }

    /** Returns whether any values lie between the nodes. */
    public boolean isStaggered() {
        return blocks.stream().anyMatch(Block::isStaggered);
    }

    /** Returns it with all blocks at the nodes. */
    public Layout atNodes() {
        Layout nodal = EMPTY;
        for (Block block : blocks) {
            nodal = nodal.and(List.of(block.name()), block.mesh(), Location.NODES);
        }
        return nodal;
    }

    /** Returns a vector as one of that layout. It is the same array if nothing is staggered. */
    public double[] atNodes(double[] vector) {
        return isStaggered()
                ? Vectors.joined(
                        blocks.stream().map(block -> block.atNodes(vector)).toArray(double[][]::new))
                : vector;
    }

    /** Returns a number for each block. */
    public double[] byBlock(ToDoubleFunction<Block> measure) {
        double[] numbers = new double[blocks.size()];
        for (int j = 0; j < numbers.length; j++) {
            numbers[j] = measure.applyAsDouble(blocks.get(j));
        }
        return numbers;
    }

    /** Returns the largest magnitude of each block. */
    public double[] largest(double[] vector) {
        return byBlock(block -> block.largest(vector));
    }

    /** Returns the vector that has one number in all places of each block. */
    public double[] spread(double[] byBlock) {
        double[] vector = new double[size()];
        blocks.forEach(block -> block.fill(vector, byBlock[block.number()]));
        return vector;
    }
}
