package org.pdae.runfile.lowering;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.pdae.api.Setting;
import org.pdae.api.internal.model.Divergence;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Motion;
import org.pdae.api.internal.model.Problems;
import org.pdae.api.internal.model.Radial;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.internal.model.Wording;
import org.pdae.api.model.Equation;
import org.pdae.api.model.Extent;
import org.pdae.api.model.Problem;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;

/** Puts a model whose ends move onto the fixed interval [0, 1]. Its exact solution stays a function of the true place. */
final class MovingEnd {
    private final Motion motion;
    private final Model model;
    private final Setting settings;

    private MovingEnd(Model model, Motion motion, Setting settings) {
        this.model = model;
        this.motion = motion;
        this.settings = settings;
    }

    /** The values of the parameters decide which places are ends, so the model is folded. */
    static Model of(Model typed, Setting settings) {
        if (typed.lumps().motion().isEmpty()) {
            return typed;
        }
        if (typed.fields().domain().get(0).periodic()) {
            throw settings.get("domain").refuse("the end of a periodic direction cannot move", "");
        }
        Model model = typed.folded();
        model.equations().forEach(equation -> refuseMixed(equation, model.wording()));
        MovingEnd pass = new MovingEnd(model, model.lumps().motion().orElseThrow(), settings);
        Model mapped = model.map(box -> box.domain().isEmpty() ? pass.scalars(box) : pass.fields(box));
        Map<String, Expr> helpers = new LinkedHashMap<>(model.wording().helpers());
        helpers.replaceAll((name, relation) -> pass.motion.mapped(relation));
        return mapped.with(model.wording().with(helpers));
    }

    /** Each rate brings a derivative in space with it, and the higher ones have had their helpers. */
    private static void refuseMixed(Equation equation, Wording wording) {
        Reduction.parts(equation.residual())
                .flatMap(part -> part.expanded().jets().stream())
                .filter(jet -> jet.t() > 0 && jet.t() + jet.x() > 2)
                .findFirst()
                .ifPresent(jet -> {
                    throw equation.origin().refuse(wording.name(jet) + " cannot stand in a domain whose end moves", "");
                });
    }

    private Problem scalars(Problem box) {
        return Problems.mapResiduals(box, residual -> Reduction.replaced(residual, own -> motion.mapped(Expr.of(own))));
    }

    private Problem fields(Problem box) {
        Problem mapped = Problems.with(
                box,
                box.equations().stream()
                        .map(e -> new Equation(
                                flowsWithAnEnd(e)
                                        ? motion.mapped(e.residual())
                                        : motion.mappedBalance(e.residual(), area(e, box)),
                                e.origin()))
                        .toList(),
                box.conditions().stream()
                        .map(c -> c.with(motion.mapped(c.residual()).expanded()))
                        .toList());
        Map<String, Expr> initial = new LinkedHashMap<>(box.initial());
        initial.replaceAll((name, value) -> atStart(motion.mapped(value).plus(drift(name, box))));
        return Problems.withDomain(
                Problems.withInitial(mapped, initial),
                List.of(new Extent(0, 1, false, box.domain().get(0).letter())));
    }

    /**
     * Whether it has a term such as R_t*c_r outside any flux. The nodes' own motion must then join that term: the two cancel at the end, and
     * on a graded grid their different stencils would leave a negative diffusion.
     */
    private boolean flowsWithAnEnd(Equation equation) {
        Expr marked = Divergence.marked(equation.residual());
        return marked.jets().stream()
                .filter(jet -> jet.t() == 0 && jet.x() == 1)
                .flatMap(slope -> Foreign.in(marked.partial(slope)).stream())
                .anyMatch(scalar -> scalar.t() > 0 && motion.scalars().anyMatch(scalar.name()::equals));
    }

    /** That of a shell about an axis which stands still; else 1. */
    private Expr area(Equation equation, Problem box) {
        return Radial.in(equation.residual(), box).stream()
                .filter(radial -> radial.isAtZero() && motion.low().isZero())
                .findFirst()
                .map(Radial::area)
                .orElse(Expr.ONE);
    }

    /** An initial rate is given at a fixed place, and a node moves. */
    private Expr drift(String name, Problem box) {
        return box.unknowns().stream()
                .filter(u -> FirstOrder.rateOf(u).equals(name) && box.initial().containsKey(u))
                .findFirst()
                .map(u -> motion.speed()
                        .times(motion.mapped(
                                Objects.requireNonNull(box.initial().get(u)).derivative(Coordinate.X))))
                .orElse(Expr.ZERO);
    }

    private Expr atStart(Expr e) {
        Map<String, Expr> given = model.scalars().map(Problem::initial).orElse(Map.of());
        return e.substitute(symbol -> {
            if (!(symbol instanceof Foreign scalar)) {
                return Expr.of(symbol);
            }
            return model.lumps().held().contains(scalar.name()) && scalar.t() > 0
                    ? Expr.ZERO
                    : Optional.ofNullable(given.get(scalar.toString()))
                            .orElseThrow(() -> settings.get("initial")
                                    .refuse(
                                            "the speed of the end at the start, " + scalar + ", is missing",
                                            "Add it, as in initial: {" + scalar + ": 0}."));
        });
    }
}
