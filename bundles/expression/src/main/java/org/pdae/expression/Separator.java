package org.pdae.expression;

import static org.pdae.expression.Simplifier.apply;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Writes an expression as Σ g(t) φ(others), where t is any one symbol. */
final class Separator {
    /** Each product costs its user an array, so more of them than this are no gain. */
    private static final int MAX_PRODUCTS = 48;
    /** exp(a + b) is split only while neither factor can overflow or vanish. */
    private static final double MAX_EXPONENT = 300;

    private final Symbol t;
    private final ToDoubleFunction<Symbol> bound;

    Separator(Symbol t, ToDoubleFunction<Symbol> bound) {
        this.t = t;
        this.bound = bound;
    }

    Separated separate(Expr root) {
        return Rewriting.fold(root, (e, of) -> {
            Separated split = split(e, of);
            return split.products().size() > MAX_PRODUCTS ? whole(e) : split;
        });
    }

    private Separated split(Expr e, Function<Expr, Separated> of) {
        if (!e.dependsOn(t)) {
            return product(Expr.ONE, e);
        }
        if (e.symbols().size() == 1) {
            return timeAlone(e, of);
        }
        Expr a = e.operand(0);
        Expr b = e.operand(e.operands.size() - 1);
        return switch (e.op) {
            case ADD -> sum(of.apply(a), of.apply(b));
            case SUBTRACT -> sum(of.apply(a), scaled(of.apply(b), Expr.of(-1)));
            case NEGATE -> scaled(of.apply(a), Expr.of(-1));
            case MULTIPLY -> times(of.apply(a), of.apply(b), e);
            case DIVIDE -> times(of.apply(a), power(of.apply(b), Expr.of(-1), b), e);
            // Higher powers of a sum would lose digits by cancellation.
            case POW ->
                b.is(2)
                        ? times(of.apply(a), of.apply(a), e)
                        : b.isConstant() && b.value() == Math.rint(b.value()) ? power(of.apply(a), b, a) : whole(e);
            case SIN, COS, EXP -> ofSum(e, of.apply(a));
            case SELECT -> select(e, of);
            default -> whole(e);
        };
    }

    /** Constant factors go to the other side, so that 2 sin t and 3 sin t share a product. */
    private static Separated timeAlone(Expr e, Function<Expr, Separated> of) {
        if (e.op == Op.NEGATE) {
            return scaled(of.apply(e.operand(0)), Expr.of(-1));
        }
        if (e.op == Op.MULTIPLY && e.operand(0).isConstant()) {
            return scaled(of.apply(e.operand(1)), e.operand(0));
        }
        return product(e, Expr.ONE);
    }

    private Separated select(Expr e, Function<Expr, Separated> of) {
        Expr condition = e.operand(0);
        boolean inTime = condition.dependsOn(t);
        if (inTime && condition.symbols().size() > 1) {
            return whole(e);
        }
        // The selection stays around each factor, since a branch may be undefined where it is not taken.
        Separated result = whole(Expr.ZERO);
        for (boolean taken : new boolean[] {true, false}) {
            UnaryOperator<Expr> guard = f -> apply(Op.SELECT, condition, taken ? f : Expr.ZERO, taken ? Expr.ZERO : f);
            Separated branch = of.apply(e.operand(taken ? 1 : 2));
            result = sum(result, whole(guard.apply(branch.remainder())));
            for (Map.Entry<Expr, Expr> term : branch.products().entrySet()) {
                result = sum(
                        result,
                        inTime
                                ? product(guard.apply(term.getKey()), term.getValue())
                                : product(term.getKey(), guard.apply(term.getValue())));
            }
        }
        return result;
    }

    /** The addition theorems, for an argument of the form g(t) + φ. */
    private Separated ofSum(Expr e, Separated argument) {
        Expr g = Expr.ZERO;
        Expr phi = Expr.ZERO;
        for (Map.Entry<Expr, Expr> term : argument.products().entrySet()) {
            if (term.getKey().isConstant()) {
                phi = term.getValue();
            } else if (term.getValue().isConstant()) {
                g = g.plus(term.getKey().times(term.getValue()));
            } else {
                return whole(e);
            }
        }
        if (!argument.remainder().isZero()) {
            return whole(e);
        }
        if (e.op == Op.EXP) {
            Interval range = Interval.of(phi, s -> new Interval(-bound.applyAsDouble(s), bound.applyAsDouble(s)));
            return range.magnitude() < MAX_EXPONENT ? product(apply(Op.EXP, g), apply(Op.EXP, phi)) : whole(e);
        }
        Expr slope = e.op == Op.SIN ? apply(Op.COS, phi) : apply(Op.SIN, phi).negated();
        return sum(product(apply(Op.COS, g), apply(e.op, phi)), product(apply(Op.SIN, g), slope));
    }

    private static Separated power(Separated base, Expr exponent, Expr original) {
        if (base.products().size() != 1 || !base.remainder().isZero()) {
            return whole(original.pow(exponent));
        }
        Map.Entry<Expr, Expr> term = base.products().entrySet().iterator().next();
        UnaryOperator<Expr> raise = f -> exponent.is(-1) ? Expr.ONE.over(f) : f.pow(exponent);
        return product(raise.apply(term.getKey()), raise.apply(term.getValue()));
    }

    private static Separated times(Separated a, Separated b, Expr original) {
        if (!a.remainder().isZero() || !b.remainder().isZero()) {
            return whole(original);
        }
        Map<Expr, Expr> products = new LinkedHashMap<>();
        a.products()
                .forEach((g, phi) -> b.products()
                        .forEach((h, psi) -> products.merge(
                                products.containsKey(h.times(g)) ? h.times(g) : g.times(h),
                                phi.times(psi),
                                Expr::plus)));
        return new Separated(products, Expr.ZERO);
    }

    private static Separated sum(Separated a, Separated b) {
        Map<Expr, Expr> products = new LinkedHashMap<>(a.products());
        b.products().forEach((g, phi) -> products.merge(g, phi, Expr::plus));
        products.values().removeIf(Expr::isZero);
        return new Separated(products, a.remainder().plus(b.remainder()));
    }

    private static Separated scaled(Separated a, Expr factor) {
        Map<Expr, Expr> products = new LinkedHashMap<>(a.products());
        products.replaceAll((g, phi) -> phi.times(factor));
        return new Separated(products, a.remainder().times(factor));
    }

    private static Separated product(Expr g, Expr phi) {
        return new Separated(phi.isZero() || g.isZero() ? Map.of() : Map.of(g, phi), Expr.ZERO);
    }

    private static Separated whole(Expr e) {
        return new Separated(Map.of(), e);
    }
}
