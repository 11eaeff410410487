package org.pdae.api.internal.layout;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.space.Axis;
import org.pdae.api.space.Grid;

/**
 * The stretch of a vector that holds one unknown, and in a residual the rows of one equation. Its points are numbered from
 * 0, with the first axis changing fastest; a place is a position in the whole vector.
 */
public final class Block {
    private final String name;
    private final int number;
    private final int offset;
    private final Grid mesh;
    private final Location location;
    private final Grid points;

    /** The interior points lie in runs of equal length, which start at these points. */
    private final int[] runs;

    private final int runLength;

    Block(String name, int number, int offset, Grid mesh, Location location) {
        this.name = name;
        this.number = number;
        this.offset = offset;
        this.mesh = mesh;
        this.location = location;
        points = location.on(mesh);
        int line = mesh.dimensions() == 0 ? 1 : points.axis(0).size();
        int margin = mesh.dimensions() == 0 ? 0 : points.axis(0).first();
        runLength = line - 2 * margin;
        runs = IntStream.range(0, size() / line)
                .map(k -> k * line + margin)
                .filter(this::isInterior)
                .toArray();
    }

    /** Returns the unknown's name. */
    public String name() {
        return name;
    }

    /** Returns its position among the blocks, by which norms and tolerances are listed. */
    public int number() {
        return number;
    }

    /** Returns its mesh. That of a scalar has no axis, and one point. */
    public Grid mesh() {
        return mesh;
    }

    /** Returns whether its mesh has no axis. */
    public boolean isScalar() {
        return mesh.dimensions() == 0;
    }

    /** Returns where on the mesh its values are. */
    public Location location() {
        return location;
    }

    /** Returns its points: the nodes of its mesh, unless it is staggered. */
    public Grid points() {
        return points;
    }

    /** Returns whether its values lie between the nodes. */
    public boolean isStaggered() {
        return !location.equals(Location.NODES);
    }

    /** Returns the number of its points. */
    public int size() {
        return points.size();
    }

    /** Returns its first place. */
    public int offset() {
        return offset;
    }

    /** Returns the place after its last. */
    public int end() {
        return offset + size();
    }

    /** Returns the place of a point. */
    public int place(int point) {
        return offset + point;
    }

    /** Returns the point at one of its places. */
    public int point(int place) {
        return place - offset;
    }

    /** Returns a point's coordinate along an axis. */
    public double coordinate(int point, int axis) {
        return points.coordinate(point, axis);
    }

    /** Returns the volume that a point stands for. The weights add up to that of the domain. */
    public double weight(int point) {
        return points.volume(point);
    }

    /** Returns whether a point lies on no boundary. */
    public boolean isInterior(int point) {
        return points.isInterior(point);
    }

    /** Returns a point in words, such as "x = 0.5, y = 1"; nothing for a scalar. */
    public String describe(int point) {
        return points.describe(point);
    }

    /** Returns its part of a vector, in a new array. */
    public double[] in(double[] vector) {
        return Arrays.copyOfRange(vector, offset, end());
    }

    /** Returns its part of a vector at the nodes of its mesh, in a new array. */
    public double[] atNodes(double[] vector) {
        return Unstaggered.of(in(vector), points, mesh);
    }

    /** Copies its part from one vector to another. */
    public void copy(double[] from, double[] to) {
        System.arraycopy(from, offset, to, offset, size());
    }

    /** Sets its part of a vector to one value. */
    public void fill(double[] vector, double value) {
        Arrays.fill(vector, offset, end(), value);
    }

    /** Returns the plain mean of its values. */
    public double mean(double[] vector) {
        return Arrays.stream(vector, offset, end()).average().orElseThrow();
    }

    /** Returns the number of its interior points. */
    public int interiorSize() {
        return runLength * runs.length;
    }

    /** Returns the share of a whole cell that a point has: it halves with each side that the point lies on, and a staggered one has none there. */
    public double share(int point) {
        double share = 1;
        for (int a = 0; a < mesh.dimensions(); a++) {
            Axis axis = points.axis(a);
            int i = points.index(point, a);
            share *= axis.has(i - 1) && axis.has(i + 1) ? 1 : axis.isStaggered() ? 0 : 0.5;
        }
        return share;
    }

    /** Returns the sum of the squares of its interior values. */
    public double sumOfSquaresInside(double[] vector) {
        double sum = 0;
        for (int run : runs) {
            sum += Vectors.sumOfSquares(vector, offset + run, runLength);
        }
        return sum;
    }

    /** Returns the largest magnitude of its values. Here and in the next two, what is not a number is passed over. */
    public double largest(double[] vector) {
        return Vectors.largest(vector, offset, end());
    }

    /** Returns the largest magnitude of its interior values. */
    public double largestInside(double[] vector) {
        double largest = 0;
        for (int run : runs) {
            largest = Math.max(largest, Vectors.largest(vector, offset + run, offset + run + runLength));
        }
        return largest;
    }

    /** Returns the largest magnitude of its boundary values; 0 if it has none. */
    public double largestOnBoundary(double[] vector) {
        double largest = 0;
        int from = offset;
        for (int run : runs) {
            largest = Math.max(largest, Vectors.largest(vector, from, offset + run));
            from = offset + run + runLength;
        }
        return Math.max(largest, Vectors.largest(vector, from, end()));
    }

    @Override
    public String toString() {
        return name;
    }
}
