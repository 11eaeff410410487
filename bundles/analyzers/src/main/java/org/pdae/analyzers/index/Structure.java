package org.pdae.analyzers.index;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pdae.analyzers.algebra.Echelon;
import org.pdae.analyzers.algebra.Fuzzy;
import org.pdae.analyzers.algebra.Pencil;
import org.pdae.analyzers.frozen.Point;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.api.internal.phases.Index;

/**
 * What the index analysis has found of a regular problem.
 *
 * @param point where the coefficients were frozen for the highest index
 * @param reduction the constraints that replace the frozen pencil's, where coefficients vary in time
 * @param unknownIndices for each unknown, 1 plus the highest derivative of the data that it holds
 * @param varies whether the number of free initial values differs from place to place
 * @param uneven whether it varies, or differs between modes
 * @param laterIndices those of the unknowns after events, where these change the equations; else 0
 */
public record Structure(
        Subject subject,
        Point point,
        Spectrum spectrum,
        Optional<DerivativeArray.Reduction> reduction,
        int index,
        int[] unknownIndices,
        boolean varies,
        boolean uneven,
        int[] laterIndices)
        implements Regularity {
    Structure withLaterIndices(int[] indices) {
        return new Structure(subject, point, spectrum, reduction, index, unknownIndices, varies, uneven, indices);
    }

    /** Returns the indices that the steps must allow for. */
    public Index forSteps() {
        return new Index(
                Math.max(index, later()),
                typedIndex(),
                IntStream.range(0, unknownIndices.length)
                        .map(j -> Math.max(unknownIndices[j], laterIndices[j]))
                        .toArray(),
                varies);
    }

    /** The highest index after events, if any is above 1. */
    private int later() {
        return IntStream.of(laterIndices).filter(own -> own > 1).max().orElse(0);
    }

    /** That of the equations as they were typed. A helper is algebraic, but makes no ordinary differential equation less so. */
    public int typedIndex() {
        List<String> own = subject.wording().shown(subject.problem().unknowns());
        return index == 1
                        && own.size() < unknownIndices.length
                        && !uneven
                        && freeUnknowns().size() == own.size()
                ? later()
                : Math.max(index, later());
    }

    /** Takes combinations of initial values one by one, and tells whether the constraints and the earlier ones leave each free. */
    public Predicate<Fuzzy[]> freeChoices() {
        if (reduction.isPresent()) {
            return Echelon.of(reduction.get().constraints(), unknownIndices.length)::add;
        }
        Pencil pencil = subject.equations().at(point).realPencil(Point.genericWave(subject.problem()));
        Echelon chosen = new Echelon(pencil.freedom());
        return row -> chosen.add(pencil.onSolutions(row));
    }

    /** Unknowns whose initial values can be chosen at will and fix the others; given ones are preferred. */
    public List<String> freeUnknowns() {
        List<String> unknowns = subject.problem().unknowns();
        Predicate<Fuzzy[]> isFree = freeChoices();
        List<String> free = new ArrayList<>();
        unknowns.stream()
                .sorted(Comparator.comparing(
                                (String u) -> subject.wording().helpers().containsKey(u))
                        .thenComparing(u -> !subject.isDifferentiated(u))
                        .thenComparing(u -> !subject.problem().initial().containsKey(u)))
                .forEachOrdered(u -> {
                    if (isFree.test(Fuzzy.unit(unknowns.size(), unknowns.indexOf(u)))) {
                        free.add(u);
                    }
                });
        return free;
    }
}
