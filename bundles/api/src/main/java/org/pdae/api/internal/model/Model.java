package org.pdae.api.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.pdae.api.internal.layout.Location;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Problem;
import org.pdae.expression.Expr;

/** Boxes that share their time. Each has unknowns, equations and conditions of its own. First come those of the fields, one for each
 * place that has some; then those that hold only hidden fields, and last one without an axis for the scalars. A box sees the unknowns
 * of another as {@link Foreign}, and those of another place through a {@link Reduction}.
 *
 * @param parameters the values of the parameters, which the expressions hold as symbols
 * @param wording how messages and results name what it holds
 */
public record Model(
        List<Problem> boxes,
        Map<Parameter, Double> parameters,
        Wording wording,
        Lumps lumps,
        Regions regions,
        Staggering staggering) {

    /** Returns the model of problems that hold no parameter. */
    public static Model of(Problem... boxes) {
        return new Model(
                List.of(boxes), Map.of(), Wording.of(boxes[0].domain()), Lumps.NONE, Regions.NONE, Staggering.NONE);
    }

    /** Returns the first time. */
    public double start() {
        return boxes.get(0).start();
    }

    /** Returns the last time. */
    public double end() {
        return boxes.get(0).end();
    }

    /** Returns the length of its time. */
    public double span() {
        return end() - start();
    }

    /** Returns the unknowns of all boxes, in the order of their blocks. */
    public List<String> unknowns() {
        return boxes.stream().flatMap(box -> box.unknowns().stream()).toList();
    }

    /** Returns those of them that the user has named, and that results show. */
    public List<String> declaredUnknowns() {
        return boxes.stream().flatMap(box -> box.declaredUnknowns().stream()).toList();
    }

    /** Returns the equations of all boxes, in the order of their blocks. */
    public List<Equation> equations() {
        return boxes.stream().flatMap(box -> box.equations().stream()).toList();
    }

    /**
     * Returns the place of an equation in the user's list, from 0. One that lowering has added has that of the equation that it
     * serves, or -1 if it serves none.
     */
    public int numberOf(Equation equation) {
        List<Equation> all = equations();
        List<String> own = typedUnknowns();
        List<Equation> typed =
                own.stream().map(name -> all.get(unknowns().indexOf(name))).toList();
        int found = typed.contains(equation)
                ? typed.indexOf(equation)
                : typed.stream().map(Equation::origin).toList().indexOf(equation.origin());
        return found < 0 ? found : lumps.numbers().getOrDefault(own.get(found), found);
    }

    /** Returns the declared unknowns without the parameters that events set. */
    public List<String> typedUnknowns() {
        return declaredUnknowns().stream()
                .filter(name -> !lumps.held().contains(name))
                .toList();
    }

    /** Returns it in other words. */
    public Model with(Wording other) {
        return new Model(boxes, parameters, other, lumps, regions, staggering);
    }

    /** Returns it with its unknowns at other points. */
    public Model with(Staggering other) {
        return new Model(boxes, parameters, wording, lumps, regions, other);
    }

    /** Returns the extents of the domain, which particles do not add to. */
    public List<Extent> domain() {
        return regions.isEmpty() ? fields().domain() : regions.domain();
    }

    /** Returns the names of all coordinates of space: those of the domain, then those of particles. */
    public List<String> letters() {
        return regions.isEmpty()
                ? Place.of(domain()).letters()
                : List.copyOf(regions.axes().keySet());
    }

    /** Returns the boxes whose unknowns the frames of the results hold: those of the user's fields, or the scalars if there are none. */
    public List<Problem> shown() {
        return boxes.stream()
                .takeWhile(box -> box.equals(fields())
                        || (box.declared() > 0 && !box.domain().isEmpty()))
                .toList();
    }

    /** Returns the unknowns that the frames hold. */
    public List<String> shownUnknowns() {
        return shown().stream().flatMap(box -> box.declaredUnknowns().stream()).toList();
    }

    /** Returns the number of the box on whose nodes a reduction is taken. */
    public int boxOf(Reduction reduction) {
        return reduction.host().isEmpty() ? 0 : boxOf(reduction.host());
    }

    /** Returns the points of that box at which it is taken. */
    public Location locationOf(Reduction reduction) {
        return staggering.of(
                reduction.of(folded(reduction.integrand())),
                hostOf(reduction).domain().size());
    }

    /** Returns that box. */
    public Problem hostOf(Reduction reduction) {
        return boxes.get(boxOf(reduction));
    }

    /** Returns the first of the boxes that are shown. There is no other unless regions have unknowns. */
    public Problem fields() {
        return boxes.get(0);
    }

    /** Returns the box of the scalars. */
    public Optional<Problem> scalars() {
        return boxes.stream().filter(box -> box.domain().isEmpty()).findFirst();
    }

    /** Returns the number of the box that has an unknown. */
    public int boxOf(String unknown) {
        return IntStream.range(0, boxes.size())
                .filter(b -> boxes.get(b).unknowns().contains(unknown))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the names of the declared scalars. */
    public List<String> declaredScalars() {
        return scalars().map(Problem::declaredUnknowns).orElse(List.of());
    }

    /** Returns the exact solution of a scalar at one of the user's times, if it has one. */
    public Optional<Double> exact(String scalar, double t) {
        return scalars()
                .map(box -> box.exact().get(scalar))
                .map(own -> folded(own).evaluate(time -> wording.time(t)));
    }

    /** Returns whether its fields are tied to scalars, or to fields at other points or places. */
    public boolean isCoupled() {
        return !staggering.isEmpty()
                || boxes.size() > 1
                || regions.divide()
                || equations().stream()
                        .anyMatch(e -> !Reduction.in(e.residual()).isEmpty());
    }

    /** Returns whether it is what the released interfaces describe: fields alone, at the nodes of a box that stands still. */
    public boolean isPlainBox() {
        return !isCoupled() && scalars().isEmpty() && lumps.motion().isEmpty();
    }

    /** Returns its box, if it has only one. */
    public Optional<Problem> box() {
        return boxes.size() == 1 ? Optional.of(boxes.get(0)) : Optional.empty();
    }

    /** Returns it with each box rewritten. */
    public Model map(UnaryOperator<Problem> rewrite) {
        return new Model(boxes.stream().map(rewrite).toList(), parameters, wording, lumps, regions, staggering);
    }

    /** Returns it with numbers for the parameters. */
    public Model folded() {
        return parameters.isEmpty()
                ? this
                : new Model(boxes.stream().map(this::folded).toList(), Map.of(), wording, lumps, regions, staggering);
    }

    /** Returns a box with numbers for the parameters. */
    public Problem folded(Problem box) {
        Problem folded = Problems.mapAll(box, this::folded);
        // A condition has no cell to difference a flux over.
        return Problems.with(
                folded,
                folded.equations(),
                folded.conditions().stream()
                        .map(c -> c.with(c.residual().expanded()))
                        .toList());
    }

    /** Returns an expression with numbers for the parameters. */
    public Expr folded(Expr e) {
        return Parameter.fold(e, parameters);
    }
}
