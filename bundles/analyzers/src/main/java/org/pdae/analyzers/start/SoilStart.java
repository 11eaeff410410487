package org.pdae.analyzers.start;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pdae.analyzers.index.Structure;
import org.pdae.api.ComputationException;
import org.pdae.api.internal.cells.Interpolation;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Swelling;
import org.pdae.api.internal.phases.Starter;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Problem;
import org.pdae.api.space.Grid;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/** The start of a soil on a line, of which either the displacement or the pressure is given. The step that stands in for other mixed derivatives would let it drain. */
record SoilStart(Structure structure, DiscreteSystem system, Starter.Context context) {
    /** Empty for any other problem. */
    Optional<double[]> from(double[] given) {
        Problem problem = structure.subject().problem();
        List<Swelling> soils = Swelling.in(problem);
        List<String> missing = problem.unknowns().stream()
                .filter(u -> !problem.initial().containsKey(u))
                .toList();
        boolean strained = missing.stream().noneMatch(structure.subject()::isDifferentiated);
        boolean pressed = soils.stream().noneMatch(soil -> missing.contains(soil.pressure()));
        if (soils.isEmpty() || strained == pressed) {
            return Optional.empty();
        }
        if (pressed) {
            return balanced(problem, missing, given);
        }
        // Only the steps' own equations give a pressure that does not alternate from node to node.
        return system instanceof AdaptiveSystem
                ? Optional.empty()
                : Optional.of(context.project(system, structure.forSteps(), given));
    }

    /** Solves the equations without rates for what is missing. */
    private Optional<double[]> balanced(Problem problem, List<String> missing, double[] given) {
        List<Equation> equations = new ArrayList<>(problem.equations().stream()
                .filter(e -> isTimeless(e.residual()))
                .toList());
        if (equations.size() != missing.size()) {
            return Optional.empty();
        }
        Grid grid = system.layout().block(0).mesh();
        for (Block block : system.layout().blocks()) {
            if (!missing.contains(block.name())) {
                equations.add(new Equation(
                        Expr.of(Jet.of(block.name())).minus(Interpolation.byCell(grid, block.in(given))),
                        equations.get(0).origin()));
            }
        }
        List<Condition> conditions = problem.conditions().stream()
                .filter(c -> isTimeless(c.residual())
                        && c.residual().jets().stream().anyMatch(jet -> missing.contains(jet.unknown())))
                .toList();
        try {
            return Optional.of(context.solveStationary(
                    Problems.beside(problem, problem.unknowns(), equations, conditions), grid, given));
        } catch (ComputationException unheld) {
            return Optional.empty();
        }
    }

    private static boolean isTimeless(Expr residual) {
        return residual.expanded().jets().stream().allMatch(jet -> jet.t() == 0);
    }
}
