package org.pdae.analyzers.index;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pdae.analyzers.algebra.Pencil;
import org.pdae.analyzers.frozen.Linearized;
import org.pdae.analyzers.frozen.ModeSet;
import org.pdae.analyzers.frozen.Point;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.api.InputException;
import org.pdae.api.internal.phases.Starter;
import org.pdae.expression.Jet;
import org.pdae.expression.Shape;

/** Finds whether the problem has a unique solution, and its time index. */
public final class IndexSearch {
    /** Variable coefficients are frozen at so many points; a round figure that keeps the search to milliseconds. */
    private static final int POINTS = 12;

    /** An exceptional mode at one point says nothing of the problem, so a low, a middle and a high one will do. */
    private static final int MODES_AT_A_POINT = 3;

    /** Constant coefficients get this many modes over the cube of the number of unknowns; it binds from 15 on. */
    private static final int WORK = 400_000;

    /** Round bounds on that number. On a million points they put the modes a factor of 3.5 and of 1.1 apart. */
    private static final int FEWEST_MODES = 12;

    private static final int MOST_MODES = 120;

    /** Eigenvalues cost more than ranks, and are taken at so many of the points. */
    private static final int POINTS_WITH_EIGENVALUES = 4;

    private final Subject subject;
    private final Linearized equations;
    private final Starter.Context context;
    private final ModeSet modes;
    private final Map<Point, ModeScan> scans = new LinkedHashMap<>();
    private final Optional<VaryingCoefficients> varying;

    private IndexSearch(Subject subject, Starter.Context context) {
        this.subject = subject;
        this.context = context;
        equations = subject.equations();
        modes = new ModeSet(subject);
        varying = VaryingCoefficients.of(subject);
    }

    /** Objects to a problem that cannot be stepped. */
    public static Regularity run(Subject subject, Starter.Context context) {
        IndexSearch search = new IndexSearch(subject, context);
        search.scan();
        return search.verdict();
    }

    private void scan() {
        int n = subject.problem().unknowns().size();
        int samples = equations.isConstant()
                ? Math.max(FEWEST_MODES, Math.min(MOST_MODES, WORK / (n * n * n)))
                : MODES_AT_A_POINT;
        boolean switches = !context.stored().isEmpty()
                || subject.problem().equations().stream()
                        .anyMatch(equation ->
                                new Shape(equation.residual().expanded(), Jet.class::isInstance).switches());
        for (Point start : subject.spread(equations.isConstant() ? 1 : POINTS, true, true)) {
            // Where the initial values make a nonlinear coefficient vanish, the solution will soon have left them.
            // Across a switch it may find other equations, of another index, and so where a stored quantity is flat.
            List<Map.Entry<Point, Linearized.Frozen>> finite = Stream.of(start, start.ordinary())
                    .map(point -> Map.entry(point, equations.at(point)))
                    .filter(frozen -> frozen.getValue().isFinite())
                    .toList();
            boolean regular = false;
            for (int k = 0; k < finite.size() && (!regular || switches); k++) {
                ModeScan scan = ModeScan.of(equations, finite.get(k).getValue(), modes, samples);
                if (scan.typical.isRegular() || (!regular && k == finite.size() - 1)) {
                    scans.put(finite.get(k).getKey(), scan);
                }
                regular |= scan.typical.isRegular();
            }
        }
    }

    private Regularity verdict() {
        Singularities singularities = new Singularities(subject);
        if (scans.isEmpty()) {
            throw singularities.notFinite();
        }
        Optional<InputException> freeConstant = singularities.freeConstant();
        Optional<InputException> singularPencil = singularities.ofPencils(scans);
        if (freeConstant.isEmpty() && singularPencil.isPresent()) {
            Optional<Integer> trueIndex = varying.flatMap(v -> v.indexIfUnique(scans.keySet().stream()));
            if (trueIndex.isPresent()) {
                context.object(singularities.uniqueByVariation());
                return new Regularity.ByVariation(trueIndex.get());
            }
        }
        Optional<InputException> singularity = freeConstant
                .or(() -> singularPencil)
                .or(() -> varying.flatMap(v -> v.freeFunction(scans)).map(singularities::freeFunction));
        singularity.ifPresent(context::object);
        return singularity.isPresent() ? new Regularity.Singular() : structure();
    }

    private Structure structure() {
        Map.Entry<Point, ModeScan> highest = scans.entrySet().stream()
                .max(Comparator.comparingInt(scan -> scan.getValue().typical.index()))
                .orElseThrow();
        ModeScan scan = highest.getValue();
        boolean varies = scans.values().stream().anyMatch(other -> other.freedom() != scan.freedom());
        // With variable coefficients, an exception at one point says nothing of the problem.
        Map<ModeSet.Mode, Pencil> exceptions = equations.isConstant() ? scan.exceptions : Map.of();
        int index = scan.typical.index();
        int[] unknownIndices = Arrays.copyOf(
                scan.typical.unknownIndices(), subject.problem().unknowns().size());
        for (Map.Entry<ModeSet.Mode, Pencil> exception : exceptions.entrySet()) {
            Pencil pencil = exception.getValue();
            if (pencil.index() != scan.typical.index()) {
                context.warn(exception.getKey() + " has index " + pencil.index() + " and the others have "
                        + scan.typical.index() + ", so the time index is not defined; the highest is used");
            }
            index = Math.max(index, pencil.index());
            int[] own = pencil.unknownIndices();
            Arrays.setAll(unknownIndices, j -> Math.max(unknownIndices[j], own[j]));
        }
        if (index > 1 && !equations.isConstant()) {
            // A constraint turns with the solution, and so comes to bind unknowns that it leaves alone at the start.
            Linearized.Frozen later = equations.at(highest.getKey().ordinary());
            int[] own = later.isFinite()
                    ? ModeScan.of(equations, later, modes, MODES_AT_A_POINT)
                            .typical
                            .unknownIndices()
                    : unknownIndices;
            int most = index;
            Arrays.setAll(unknownIndices, j -> Math.max(unknownIndices[j], Math.min(most, own[j])));
        }
        Optional<DerivativeArray.Reduction> reduction =
                varying.flatMap(v -> v.reduction(highest.getKey(), scan.typical.index()));
        if (reduction.isPresent() && reduction.get().index() != index) {
            index = reduction.get().index();
            Arrays.fill(unknownIndices, index);
        }
        return new Structure(
                subject,
                highest.getKey(),
                spectrum(),
                reduction,
                index,
                unknownIndices,
                varies,
                varies || !exceptions.isEmpty(),
                new int[unknownIndices.length]);
    }

    private Spectrum spectrum() {
        List<Point> sampled = scans.keySet().stream()
                .sorted(Comparator.comparing(point -> !point.initial()))
                .limit(POINTS_WITH_EIGENVALUES)
                .toList();
        return new Spectrum(
                sampled.stream().map(equations::at).toList(),
                equations.coefficients().stream()
                        .flatMap(coefficient -> coefficient.jets().stream())
                        .allMatch(jet -> sampled.stream().allMatch(point -> subject.knows(point, jet))),
                modes);
    }
}
