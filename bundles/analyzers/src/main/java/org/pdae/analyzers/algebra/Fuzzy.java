package org.pdae.analyzers.algebra;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A number that knows whether it is only rounding. Beside its value it carries two copies that are computed from
 * slightly perturbed inputs; a difference that is small against their spread is exactly zero. No threshold on
 * magnitudes is involved, so rank decisions are the same in any units.
 */
public record Fuzzy(double value, double first, double second) {
    public static final Fuzzy ZERO = new Fuzzy(0, 0, 0);
    public static final Fuzzy ONE = new Fuzzy(1, 1, 1);

    /** Some thousand roundings, so that the spread outweighs the value's own rounding, and 12 digits still count. */
    private static final double PERTURBATION = 2e-13;

    /** Two random copies may lie close to the value by chance, so their spread is taken so many times. */
    private static final double MARGIN = 10;

    /** What vanishes for any inputs leaves only a few roundings in each copy, and these often agree. */
    private static final double ROUNDING = 2e-14;

    /** Returns an input, perturbed by the given source of chance. */
    public static Fuzzy of(double value, SplittableRandom random) {
        return value == 0
                ? ZERO
                : new Fuzzy(
                        value,
                        value * (1 + PERTURBATION * random.nextDouble(-1, 1)),
                        value * (1 + PERTURBATION * random.nextDouble(-1, 1)));
    }

    /** Returns the same for an input that is a sum, given the sum of the magnitudes of its terms. */
    public static Fuzzy ofSum(double sum, double size, SplittableRandom random) {
        if (Math.abs(sum) <= PERTURBATION * size) {
            return ZERO;
        }
        return new Fuzzy(
                sum,
                sum + size * PERTURBATION * random.nextDouble(-1, 1),
                sum + size * PERTURBATION * random.nextDouble(-1, 1));
    }

    public static Fuzzy[] zeros(int length) {
        Fuzzy[] zeros = new Fuzzy[length];
        Arrays.fill(zeros, ZERO);
        return zeros;
    }

    public static Fuzzy[] unit(int length, int place) {
        Fuzzy[] unit = zeros(length);
        unit[place] = ONE;
        return unit;
    }

    public static Fuzzy[] joined(Fuzzy[] left, Fuzzy[] right) {
        Fuzzy[] both = Arrays.copyOf(left, left.length + right.length);
        System.arraycopy(right, 0, both, left.length, right.length);
        return both;
    }

    /** Returns the products of a row, from an offset on, with each of some vectors. */
    public static Fuzzy[] times(Fuzzy[] row, int offset, List<Fuzzy[]> vectors) {
        Fuzzy[] products = new Fuzzy[vectors.size()];
        Arrays.setAll(products, v -> dot(row, offset, vectors.get(v)));
        return products;
    }

    static Fuzzy dot(Fuzzy[] row, int offset, Fuzzy[] vector) {
        Fuzzy sum = ZERO;
        for (int j = 0; j < vector.length; j++) {
            sum = sum.plus(row[offset + j], vector[j]);
        }
        return sum;
    }

    public boolean isZero() {
        return value == 0;
    }

    /** Returns this + a * b. */
    public Fuzzy plus(Fuzzy a, Fuzzy b) {
        if (a.isZero() || b.isZero()) {
            return this;
        }
        double sum = value + a.value * b.value;
        double one = first + a.first * b.first;
        double two = second + a.second * b.second;
        return Math.abs(sum) <= ROUNDING * Math.abs(value) || isNoise(sum, one, two) ? ZERO : new Fuzzy(sum, one, two);
    }

    /** Whether a result is small against the spread of its two copies. */
    static boolean isNoise(double value, double first, double second) {
        return Math.abs(value) <= MARGIN * Math.max(Math.abs(first - value), Math.abs(second - value));
    }

    public Fuzzy times(double factor) {
        return isZero() && Double.isFinite(factor) ? this : new Fuzzy(factor * value, factor * first, factor * second);
    }

    Fuzzy over(Fuzzy divisor) {
        return isZero() ? this : new Fuzzy(value / divisor.value, first / divisor.first, second / divisor.second);
    }
}
