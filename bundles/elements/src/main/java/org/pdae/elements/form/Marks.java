package org.pdae.elements.form;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pdae.api.InputException;
import org.pdae.api.internal.cells.Balances;
import org.pdae.api.internal.model.BreakKind;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Problem;
import org.pdae.elements.mesh.Landmarks;
import org.pdae.expression.Break;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Shape;
import org.pdae.expression.Symbol;

/** Finds the landmarks of a problem. */
public final class Marks {
    private Marks() {}

    /** Returns those of each axis, and refuses data that jump where no edge can follow. */
    public static List<Landmarks> of(Problem problem) {
        List<Expr> data = data(problem);
        data.forEach(Marks::refuseCurves);
        return IntStream.range(0, problem.domain().size())
                .mapToObj(a -> along(a, data, problem))
                .toList();
    }

    /** Returns the equations, with the fluxes within them apart, the conditions and the initial values. */
    public static List<Expr> data(Problem problem) {
        List<Expr> data = new ArrayList<>();
        for (Equation equation : problem.equations()) {
            data.add(equation.residual().replaceDivergences((along, flux) -> {
                data.add(flux);
                return Expr.of(Jet.of(problem.unknowns().get(0)).d(along));
            }));
        }
        problem.conditions().forEach(c -> data.add(Problems.onSide(problem, c.side(), c.residual())));
        problem.initial().values().forEach(e -> data.add(e.substitute(Coordinate.T, Expr.of(problem.start()))));
        data.removeIf(e -> !e.dependsOnAny(Balances::isPlace));
        return data;
    }

    private static void refuseCurves(Expr e) {
        Shape.withRamps(e, gap -> {
            if (gap.jets().isEmpty()
                    && gap.symbols().stream().filter(Balances::isPlace).count() > 1) {
                throw new InputException("the data jump along a curve, where " + gap + " changes its sign");
            }
            return Expr.ZERO;
        });
    }

    /** The breaks of an expression along all axes. */
    static List<Break> breaks(Expr e, Problem problem) {
        return IntStream.range(0, problem.domain().size())
                .boxed()
                .flatMap(a -> breaks(e, a, problem).stream())
                .toList();
    }

    private static List<Break> breaks(Expr e, int axis, Problem problem) {
        Extent extent = problem.domain().get(axis);
        return e.breaks(Coordinate.ofAxis(axis), extent.low(), extent.high());
    }

    private static Landmarks along(int axis, List<Expr> data, Problem problem) {
        Coordinate x = Coordinate.ofAxis(axis);
        // What diffuses is continuous, whatever the data do.
        boolean mayJump = problem.unknowns().stream().anyMatch(u -> Wall.order(problem, u, x) < 2);
        List<Landmarks.Mark> marks = new ArrayList<>();
        for (Expr e : data) {
            for (Break at : breaks(e, axis, problem)) {
                marks.add(new Landmarks.Mark(
                        at.before(), at.after(), mayJump && BreakKind.of(e, at, x, problem, 2) != BreakKind.KINK));
            }
            for (Symbol symbol : Load.forDeltas(e).symbols()) {
                if (symbol instanceof Load load && load.axis() == axis) {
                    marks.add(new Landmarks.Mark(load.place(), load.place(), mayJump));
                }
            }
        }
        // Such a condition sets its unknown on the wall alone.
        problem.conditions().stream()
                .filter(c -> c.side().axis() == axis && !c.derived() && !Wall.isFelt(c.residual(), problem, c.side()))
                .map(c -> problem.domain().get(axis).at(c.side()))
                .forEach(wall -> marks.add(new Landmarks.Mark(wall, wall, true)));
        return new Landmarks(problem.domain().get(axis), marks);
    }
}
