package org.pdae.orchestrator.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.InputException;
import org.pdae.api.Setting;
import org.pdae.api.internal.cells.Balances;
import org.pdae.api.internal.model.Derivatives;
import org.pdae.api.internal.model.Helpers;
import org.pdae.api.internal.model.Lumps;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Motion;
import org.pdae.api.internal.model.Radial;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.internal.model.Scalar;
import org.pdae.api.internal.model.Wording;
import org.pdae.api.internal.phases.Reductions;
import org.pdae.api.model.Problem;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Symbol;

/**
 * Reads what is computed from a solution, and is no part of its equations: quantities, and the conditions and values of events.
 * They go the way of the model's lowering, and keep their {@link Reduction}s.
 *
 * @param what is being read, as in "a quantity"
 */
record Formulas(Model model, String what) {
    /** One that may vary in space. The fields in it may first be put at a place. */
    Expr read(Setting text, Optional<double[]> place) {
        Problem fields = model.fields();
        Optional<Motion> motion = model.lumps().motion();
        Reductions reductions = new Reductions(
                Reductions.whole(fields.domain(), motion.map(own -> own.map(model.wording()::timed))),
                model.declaredScalars(),
                UnaryOperator.identity(),
                model.wording().letters());
        List<Symbol> symbols = new ArrayList<>(
                List.of(Coordinate.values()).subList(0, fields.domain().size() + 1));
        model.declaredUnknowns().forEach(unknown -> symbols.add(Jet.of(unknown)));
        Expr typed = reductions
                .allowedIn(text.in(Lumps.live(text.scope(), model.lumps().following())))
                .expression(symbols);
        Expr whole = inlined(reductions.settled(typed), reductions, text);
        Expr timed = model.wording()
                .timed(place.map(point -> at(point, whole.expanded())).orElse(whole));
        return lowered(motion.map(own -> own.mapped(timed)).orElse(timed), text);
    }

    /** One that is a single number at each time. */
    Expr number(Setting text) {
        Expr value = read(text, Optional.empty());
        varying(value).ifPresent(name -> {
            throw text.refuse(
                    what + " is one number, and this one varies in space with " + name,
                    "Take integral(...) or mean(...) of it, or its value at a place, as in "
                            + Wording.examplePlace(
                                    model.unknowns().get(0), model.fields().domain()) + ".");
        });
        return value;
    }

    /** The name of something in it that varies in space. */
    Optional<String> varying(Expr e) {
        return e.symbols().stream()
                .flatMap(symbol -> symbol instanceof Reduction own
                        ? IntStream.range(0, model.fields().domain().size())
                                .filter(own::keeps)
                                .<Symbol>mapToObj(Coordinate::ofAxis)
                        : Stream.of(symbol).filter(own -> own instanceof Jet || Balances.isPlace(own)))
                .map(model.wording()::name)
                .findFirst();
    }

    private static Expr at(double[] point, Expr e) {
        List<Reduction.Span> spans = IntStream.range(0, point.length)
                .mapToObj(a -> Reduction.Span.at(a, Expr.of(point[a])))
                .toList();
        return e.substitute(symbol -> symbol instanceof Jet
                ? Expr.of(new Reduction(Expr.of(symbol), spans))
                : symbol instanceof Coordinate x && x != Coordinate.T ? Expr.of(point[x.axis()]) : Expr.of(symbol));
    }

    private Expr inlined(Expr e, Reductions reductions, Setting text) {
        Predicate<Jet> isReduced = jet -> reductions.named(jet.unknown()).isPresent();
        e.replaceDivergences((along, inner) -> {
            if (along == Coordinate.T) {
                throw withRate(text, "dt(...)");
            }
            if (Scalar.asJets(inner).jets().stream().anyMatch(isReduced)) {
                throw withinDerivative(text, along);
            }
            return inner;
        });
        return e.substitute(symbol -> {
            if (!((symbol instanceof Scalar scalar ? scalar.jet() : symbol) instanceof Jet jet)
                    || !isReduced.test(jet)) {
                return Expr.of(symbol);
            }
            if (jet.t() + jet.spaceOrder() > 0) {
                throw jet.t() > 0
                        ? withRate(text, "dt(" + jet.unknown() + ")")
                        : withinDerivative(text, Coordinate.ofAxis(jet.x() > 0 ? 0 : jet.y() > 0 ? 1 : 2));
            }
            Reduction own = reductions.named(jet.unknown()).orElseThrow().reduction();
            return Expr.of(own.map(part -> inlined(part, reductions, text)));
        });
    }

    private InputException withinDerivative(Setting text, Coordinate along) {
        return text.refuse(
                "an integral or a value at a place cannot stand within d"
                        + model.wording().name(along) + "(...)",
                "");
    }

    private Expr lowered(Expr e, Setting text) {
        Helpers helpers =
                new Helpers(model.folded(model.fields()), model.wording().helpers());
        return Reduction.replaced(e, own -> {
                    refuseAtCentre(own, text);
                    Expr integrand = helpers.inReduction(own.integrand(), model.wording(), text.origin());
                    return Expr.of(new Reduction(integrand, own.spans()).map(part -> lowered(part, text)));
                })
                .substitute(symbol -> Expr.of(withoutRate(symbol, text)));
    }

    /** The rate of an unknown is known where the equations are of second order in time, as an unknown of its own. */
    private Symbol withoutRate(Symbol symbol, Setting text) {
        if (Derivatives.inTime(symbol) == 0) {
            return symbol;
        }
        Jet jet = symbol instanceof Scalar scalar ? scalar.jet() : (Jet) symbol;
        String rate = Jet.of(jet.unknown()).d(Coordinate.T).toString();
        if (jet.t() > 1 || !model.unknowns().contains(rate)) {
            throw withRate(text, text.scope().text(Expr.of(jet)));
        }
        return symbol instanceof Scalar ? Scalar.of(rate) : jet.with(rate, 0);
    }

    private InputException withRate(Setting text, String rate) {
        return text.refuse(
                what + " cannot hold the time derivative " + rate,
                "Write what the equations give for it, or add an unknown with an equation that sets it to that derivative.");
    }

    /** The slope at the centre of a disk depends on the direction, and the schemes hold only its mean, which is 0. */
    private void refuseAtCentre(Reduction reduction, Setting text) {
        for (Reduction.Span span : reduction.spans()) {
            Coordinate r = Coordinate.ofAxis(span.axis());
            if (span.kind() == Reduction.Kind.AT
                    && span.to().isZero()
                    && reduction.integrand().expanded().jets().stream().anyMatch(jet -> jet.order(r) > 0)
                    && Radial.atZero(model.folded(model.fields()))
                            .anyMatch(radial -> radial.side().normal() == r
                                    && !radial.angles().isEmpty())) {
                throw text.refuse(
                        "a derivative at the centre of polar coordinates is not offered",
                        "Take it a few cells from the centre.");
            }
        }
    }
}
