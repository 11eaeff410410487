package org.pdae.assembly;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Sides;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;
import org.pdae.api.space.Grid;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;

/**
 * The boundary of a box.
 *
 * @param keepEquations false for rows that hold the conditions alone, with all else extrapolated
 * @param derivatives all that the equations hold
 */
record Walls(Problem problem, Mesh mesh, boolean keepEquations, Set<Jet> derivatives) {
    Walls(Problem problem, Mesh mesh, boolean keepEquations) {
        this(
                problem,
                mesh,
                keepEquations,
                problem.equations().stream()
                        .flatMap(e -> e.residual().expanded().jets().stream())
                        .collect(Collectors.toSet()));
    }

    /** The highest derivative across a side in an expression whose fluxes are written out. */
    static int order(Expr written, Side side) {
        return written.jets().stream()
                .mapToInt(jet -> jet.order(side.normal()))
                .max()
                .orElse(0);
    }

    /** That of an unknown in the equations. */
    int order(String unknown, Side side) {
        return derivatives.stream()
                .filter(jet -> jet.unknown().equals(unknown))
                .mapToInt(jet -> jet.order(side.normal()))
                .max()
                .orElse(0);
    }

    /** Whether the equations feel a condition: it is on something that they differentiate across its side. */
    boolean isFelt(Condition condition) {
        return condition.residual().jets().stream().anyMatch(jet -> order(jet.unknown(), condition.side()) > 0);
    }

    /** Whether an unknown's slope on a side is a quantity of its own, since it diffuses or has a condition. */
    boolean hasWallSlope(String unknown, Side side) {
        return order(unknown, side) == 2
                || problem.conditions(side).stream()
                        .anyMatch(c -> c.residual().dependsOn(Jet.of(unknown).d(side.normal())));
    }

    /** In a corner, the side that a velocity crosses has the say. */
    List<Side> sides() {
        return Sides.byPrecedence(problem, mesh::isStaggeredAcross).stream()
                .filter(side -> !mesh.bare().contains(side))
                .toList();
    }

    /** The sides of the axes that no row takes notice of, as those of x in a particle. */
    static List<Side> bare(Problem problem) {
        return problem.sides().stream()
                .filter(side ->
                        problem.conditions().stream().noneMatch(c -> c.side().axis() == side.axis())
                                && problem.residuals().stream()
                                        .noneMatch(e -> e.dependsOn(side.normal()) || differentiates(e, side)))
                .toList();
    }

    /** Whether an expression holds a derivative across a side, of an unknown of any box. */
    static boolean differentiates(Expr e, Side side) {
        return e.expanded()
                .dependsOnAny(symbol -> Foreign.asJet(symbol) instanceof Jet jet && jet.order(side.normal()) > 0);
    }

    /** The axes through whose ends something may pass that no condition on values accounts for. */
    Set<Integer> openAxes() {
        return IntStream.range(0, problem.domain().size())
                .filter(a -> problem.domain().get(a).periodic()
                        || problem.sides().stream().anyMatch(side -> side.axis() == a && !isHeld(side)))
                .boxed()
                .collect(Collectors.toSet());
    }

    private boolean isHeld(Side side) {
        return problem.conditions(side).stream()
                        .filter(c -> c.isDirichlet() && isFelt(c))
                        .count()
                >= problem.unknowns().stream().filter(u -> order(u, side) > 0).count();
    }

    /** Whether a side gives outright all the values that an equation could fix there. */
    boolean givesWay(int equation, Side side) {
        List<Condition> conditions = problem.conditions(side);
        Expr written = problem.equations().get(equation).residual().expanded();
        Set<String> given = conditions.stream()
                .map(c -> c.residual().jets())
                .filter(jets -> jets.size() == 1)
                .map(jets -> jets.get(0).unknown())
                .collect(Collectors.toSet());
        return conditions.stream().allMatch(Condition::isDirichlet)
                && isHeld(side)
                && (given.size() == problem.unknowns().size()
                        || (order(written, side) > 0
                                && written.jets().stream()
                                        .allMatch(jet -> given.contains(jet.unknown())
                                                || problem.unknowns().indexOf(jet.unknown()) >= problem.declared())));
    }

    /** The sides that have half cells. */
    Set<Side> balanced(CellRows inside) {
        problem.sides().forEach(this::requireRoom);
        return sides().stream()
                .filter(side -> keepEquations
                        && !mesh.isStaggeredAcross(side)
                        && !inside.operators().isWide()
                        && hasHalfCells(side, inside))
                .collect(Collectors.toSet());
    }

    private void requireRoom(Side side) {
        List<Condition> conditions = problem.conditions(side);
        if (conditions.size() > problem.unknowns().size()) {
            throw conditions
                    .get(problem.unknowns().size())
                    .origin()
                    .refuse(
                            "the " + mesh.regions().describe(side, problem.domain()) + " has too many conditions for "
                                    + String.join(", ", problem.declaredUnknowns()) + ": "
                                    + conditions.stream()
                                            .filter(condition -> !condition.derived())
                                            .count(),
                            "A side takes at most one for each unknown, and two for one with a third or fourth derivative.");
        }
    }

    /** Conditions on slopes keep their one-sided rows unless every equation that they could enter takes them up. */
    private boolean hasHalfCells(Side side, CellRows inside) {
        List<Condition> onSlopes = problem.conditions(side).stream()
                .filter(c -> order(c.residual(), side) > 0)
                .toList();
        if (onSlopes.isEmpty()) {
            return true;
        }
        if (onSlopes.stream()
                .anyMatch(c -> c.order() > 2
                        || c.residual().jets().stream()
                                .anyMatch(jet -> jet.order(side.normal()) > 0 && jet.spaceOrder() > 1))) {
            return false;
        }
        List<WallRow> rows =
                new WallEquations(this, inside.plain().in(new Cell(List.of(side))), Set.of(side), true).equations();
        boolean allDefined = IntStream.range(0, problem.equations().size())
                .filter(i -> order(problem.equations().get(i).residual().expanded(), side) == 2)
                .allMatch(i -> rows.stream().anyMatch(row -> row.equation() == i));
        List<Jet> open = rows.stream()
                .flatMap(row -> WallSlope.in(row.residual()).stream())
                .map(WallSlope::jet)
                .toList();
        Predicate<Jet> misses = slope -> onSlopes.stream()
                .flatMap(c -> c.residual().jets().stream())
                .anyMatch(jet -> jet.spaceOrder() == 1
                        && jet.t() != slope.t()
                        && jet.unknown().equals(slope.unknown()));
        boolean ratesOpen = open.stream()
                .anyMatch(slope -> misses.test(slope)
                        || (slope.t() > 0 && problem.unknowns().indexOf(slope.unknown()) >= problem.declared()));
        return allDefined && !ratesOpen;
    }

    /** The rows of all boundary nodes. A side whose rows reach to no neighbour along it takes over its edges. */
    List<Face> faces(CellRows inside, Set<Side> balanced) {
        Map<Side, Wall> ofSides = new LinkedHashMap<>();
        sides().forEach(side -> ofSides.put(side, Wall.of(this, inside, new Cell(List.of(side)), balanced)));

        List<Side> open = sides().stream()
                .filter(side -> !Objects.requireNonNull(ofSides.get(side)).coversEdges())
                .toList();
        Grid grid = mesh.grid();
        List<Face> faces = new ArrayList<>();
        for (Cell cell : Cell.on(open)) {
            Wall wall = cell.sides().size() == 1
                    ? Objects.requireNonNull(ofSides.get(cell.sides().get(0)))
                    : Wall.of(this, inside, cell, balanced);
            faces.add(new Face(wall, new PatchRows(mesh, Patch.of(grid, cell, mesh.bare()), wall.residuals())));
        }
        List<Side> earlier = new ArrayList<>(open);
        earlier.addAll(mesh.bare());
        ofSides.forEach((side, wall) -> {
            if (wall.coversEdges()) {
                faces.add(new Face(wall, new PatchRows(mesh, Patch.of(grid, wall.cell(), earlier), wall.residuals())));
                earlier.add(side);
            }
        });
        return faces;
    }
}
