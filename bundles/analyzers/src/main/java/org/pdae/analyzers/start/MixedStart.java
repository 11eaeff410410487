package org.pdae.analyzers.start;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pdae.analyzers.frozen.Soils;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.analyzers.index.Structure;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.cells.Interpolation;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.internal.phases.Starter;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.api.space.Grid;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/**
 * The starts with mixed derivatives for which the short step of a {@link ConsistencyProblem} cannot stand in: it would let a soil
 * drain, and it has nothing to step from if a differentiated unknown is not given.
 */
final class MixedStart {
    /** A smaller share of a pressure may come from the differences. */
    private static final double VISIBLE = 1e-2;

    private final Structure structure;
    private final Subject subject;
    private final Problem problem;
    private final DiscreteSystem system;
    private final Starter.Context context;
    private final List<String> pressures;
    private final List<String> missing;

    MixedStart(Structure structure, DiscreteSystem system, Starter.Context context) {
        this.structure = structure;
        this.system = system;
        this.context = context;
        subject = structure.subject();
        problem = subject.problem();
        pressures = Soils.pressures(system.model(), problem);
        missing = problem.unknowns().stream()
                .filter(u -> !problem.initial().containsKey(u))
                .toList();
    }

    /** Empty for any other start. */
    Optional<double[]> from(GivenValues given) {
        if (!ConsistencyProblem.isMixed(subject)) {
            return Optional.empty();
        }
        List<String> open = missing.stream().filter(subject::isDifferentiated).toList();
        if (!open.isEmpty()) {
            Optional<double[]> balanced = balanced(given.values);
            if (balanced.isEmpty() && restsOnAnAlgebraicValue()) {
                Misfits.refuseOpen(subject, open);
            }
            return balanced;
        }
        return !Collections.disjoint(missing, pressures) || (!pressures.isEmpty() && isLoaded())
                ? Optional.of(undrained(given))
                : Optional.empty();
    }

    /** By how much a load has changed the pressures that were given, unless as 0. */
    Map<String, Double> changes(double[] given, double[] found) {
        Map<String, Double> changes = new LinkedHashMap<>();
        for (String name : pressures) {
            Block block = system.layout().block(name);
            double change = block.largestInside(Vectors.plus(found, -1, given));
            if (block.largest(given) > 0 && change > VISIBLE * block.largest(given)) {
                changes.put(name, change);
            }
        }
        return changes;
    }

    private boolean restsOnAnAlgebraicValue() {
        return problem.unknowns().stream()
                .filter(u -> !subject.isDifferentiated(u))
                .anyMatch(new ConsistencyProblem(structure)::needs);
    }

    /** Whether the given values leave a force unbalanced, inside or on a side. */
    private boolean isLoaded() {
        return Corners.missesAConstraint(subject)
                || problem.conditions().stream().anyMatch(own -> !isDrain(own) && Corners.mismatch(subject, own) > 0);
    }

    /**
     * The pressure must not alternate from node to node, as it would on elements after the jump at a drain, so there the soil is
     * sealed. Unless it stores water, as S p_t, it also needs a step of some length, and its displacement stays as it is.
     */
    private double[] undrained(GivenValues given) {
        if (!(system instanceof AdaptiveSystem elements)) {
            return context.project(system, structure.forSteps(), given.values);
        }
        if (pressures.stream().anyMatch(subject::isDifferentiated)) {
            return context.project(elements.of(system.model().map(this::sealed)), structure.forSteps(), given.values);
        }
        double[] values = new InitialValues(
                        structure, sealed(new ConsistencyProblem(structure).build()), grid(), context)
                .solve(given);
        problem.unknowns().stream()
                .filter(subject::isDifferentiated)
                .forEach(name -> system.layout().block(name).copy(given.values, values));
        return values;
    }

    private Problem sealed(Problem soil) {
        return Problems.with(
                soil,
                soil.equations(),
                soil.conditions().stream()
                        .map(own -> isDrain(own)
                                ? own.with(Expr.of(
                                        Jet.of(unknownsIn(own.residual()).get(0))
                                                .d(Coordinate.X)))
                                : own)
                        .toList());
    }

    private boolean isDrain(Condition condition) {
        List<String> held = unknownsIn(condition.residual());
        return held.size() == 1 && pressures.containsAll(held);
    }

    /** Solves the equations without rates for what is missing. */
    private Optional<double[]> balanced(double[] given) {
        List<Equation> equations = new ArrayList<>(problem.equations().stream()
                .filter(e -> isTimeless(e.residual()))
                .toList());
        if (equations.size() != missing.size()
                || !unknownsIn(Expr.sum(
                                equations.stream().map(Equation::residual).toList()))
                        .containsAll(missing)) {
            return Optional.empty();
        }
        for (Block block : system.layout().blocks()) {
            if (!missing.contains(block.name())) {
                equations.add(new Equation(
                        Expr.of(Jet.of(block.name())).minus(Interpolation.byCell(grid(), block.in(given))),
                        equations.get(0).origin()));
            }
        }
        List<Condition> conditions = problem.conditions().stream()
                .filter(c -> isTimeless(c.residual()) && !Collections.disjoint(missing, unknownsIn(c.residual())))
                .toList();
        try {
            return Optional.of(context.solveStationary(
                    Problems.beside(problem, problem.unknowns(), equations, conditions), grid(), given));
        } catch (ComputationException unheld) {
            return Optional.empty();
        }
    }

    private Grid grid() {
        return system.layout().block(0).mesh();
    }

    private static List<String> unknownsIn(Expr residual) {
        return residual.jets().stream().map(Jet::unknown).distinct().toList();
    }

    private static boolean isTimeless(Expr residual) {
        return residual.expanded().jets().stream().allMatch(jet -> jet.t() == 0);
    }
}
