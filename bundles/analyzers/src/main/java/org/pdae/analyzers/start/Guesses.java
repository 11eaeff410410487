package org.pdae.analyzers.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pdae.analyzers.frozen.Implied;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.layout.Location;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.model.GenericPoint;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.internal.phases.Starter;
import org.pdae.api.model.Problem;
import org.pdae.expression.Coordinate;
import org.pdae.expression.Expr;
import org.pdae.expression.Jet;
import org.pdae.expression.Shape;
import org.pdae.expression.Symbol;

/**
 * Values of a coupled model on one grid, from which to look for its start: the given ones, and guesses for the rest.
 *
 * @param subjects its boxes of fields, each with all else held
 */
record Guesses(List<Subject> subjects, DiscreteSystem system, Starter.Context context) {
    /** An exponent up to this is as likely to be right as 0 is. */
    private static final double MODEST = 3;

    /** Each sweep over the exponents that share an unknown halves what is left of them, roughly. */
    private static final int SWEEPS = 30;

    /** The initial values of the scalars that have one, given or implied. */
    static Map<String, Double> ofScalars(Model model) {
        Map<String, Double> values = new LinkedHashMap<>();
        model.scalars()
                .map(Implied::in)
                .ifPresent(box ->
                        box.initial().forEach((name, value) -> values.put(name, value.evaluate(t -> model.start()))));
        return values;
    }

    /** With 0 for what is left out. */
    double[] given() {
        Layout layout = system.layout();
        double[] values = new double[layout.size()];
        for (Subject subject : subjects) {
            Map<Location, double[]> byLocation = new HashMap<>();
            List<String> unknowns = subject.problem().unknowns();
            for (Block block : unknowns.stream().map(layout::block).toList()) {
                double[] own = byLocation.computeIfAbsent(
                        block.location(), any -> new GivenValues(subject, block.points(), context.stored()).values);
                System.arraycopy(
                        own, unknowns.indexOf(block.name()) * block.size(), values, block.offset(), block.size());
            }
        }
        ofScalars(system.model()).forEach((name, value) -> {
            if (!Double.isFinite(value)) {
                throw subjects.get(0)
                        .settings()
                        .get("initial")
                        .get(name)
                        .refuse("the initial value of " + name + " is not a finite number", "");
            }
            layout.block(name).fill(values, value);
        });
        return values;
    }

    /** The unknowns that are neither given nor reductions. */
    List<Block> missing() {
        Set<String> scalars = ofScalars(system.model()).keySet();
        return system.layout().blocks().stream()
                .filter(block -> subjects.stream()
                                .noneMatch(
                                        subject -> subject.problem().initial().containsKey(block.name()))
                        && !scalars.contains(block.name())
                        && !isReduction(block))
                .toList();
    }

    List<Block> reductions() {
        return system.layout().blocks().stream().filter(this::isReduction).toList();
    }

    private boolean isReduction(Block block) {
        return !Reduction.in(system.model().equations().get(block.number()).residual())
                .isEmpty();
    }

    private double size(Block block) {
        Jet u = Jet.of(block.name());
        return subjects.stream()
                .filter(subject -> subject.problem().unknowns().contains(block.name()))
                .mapToDouble(subject -> subject.generic().applyAsDouble(u))
                .findFirst()
                .orElse(GenericPoint.value(u));
    }

    /** Some values, with a multiple of their natural size for the missing unknowns, and for the hidden fields. */
    double[] filled(double[] given, int multiple) {
        double[] values = given.clone();
        Stream.concat(missing().stream(), reductions().stream())
                .forEach(block -> block.fill(values, multiple * size(block)));
        return centred(reduced(values));
    }

    /**
     * Moves the missing unknowns to where the large exponents vanish, as that of a rate does at equilibrium. Newton's method would come
     * down such a flank by one at a time, and ranks there are lost in rounding.
     */
    private double[] centred(double[] values) {
        Model model = system.model();
        Set<String> missing = missing().stream().map(Block::name).collect(Collectors.toSet());
        double[] means = system.layout().byBlock(block -> block.mean(values));
        double[] before = means.clone();
        List<Runnable> mends = new ArrayList<>();
        for (Problem box : model.boxes()) {
            double[] place = GenericPoint.place(box, 0);
            ToDoubleFunction<Symbol> state = symbol -> symbol instanceof Jet jet
                    ? jet.equals(Jet.of(jet.unknown()))
                            ? means[system.layout().block(jet.unknown()).number()]
                            : 0
                    : symbol instanceof Coordinate x && x != Coordinate.T ? place[x.ordinal()] : model.start();
            box.residuals().stream()
                    .flatMap(residual -> Shape.exponents(residual).stream())
                    .map(Foreign::asJets)
                    .distinct()
                    .forEach(exponent -> {
                        List<Jet> free = exponent.jets().stream()
                                .filter(jet -> jet.equals(Jet.of(jet.unknown()))
                                        && missing.contains(jet.unknown())
                                        && exponent.isAffineIn(jet::equals))
                                .toList();
                        if (!free.isEmpty()) {
                            mends.add(() -> mend(exponent, free, state, means));
                        }
                    });
        }
        double[] last = {};
        for (int sweep = 0; sweep < SWEEPS && !Arrays.equals(last, means); sweep++) {
            last = means.clone();
            mends.forEach(Runnable::run);
        }
        system.layout().blocks().stream()
                .filter(block -> Double.compare(means[block.number()], before[block.number()]) != 0)
                .forEach(block -> block.fill(values, means[block.number()]));
        return Arrays.equals(means, before) ? values : reduced(values);
    }

    /** Each unknown takes an equal share of the exponent away, whatever its units. */
    private void mend(Expr exponent, List<Jet> free, ToDoubleFunction<Symbol> state, double[] means) {
        double excess = exponent.evaluate(state);
        for (Jet u : Math.abs(excess) > MODEST ? free : List.<Jet>of()) {
            double change = excess / free.size() / exponent.partial(u).evaluate(state);
            means[system.layout().block(u.unknown()).number()] -= Double.isFinite(change) ? change : 0;
        }
    }

    /** Some values, in which the reductions that have boxes of their own have theirs. Each pass gets those that hold only earlier ones. */
    double[] reduced(double[] values) {
        Model model = system.model();
        List<Block> explicit = reductions().stream()
                .filter(block -> model.boxOf(block.name()) >= subjects.size())
                .toList();
        double[] rows = new double[values.length];
        boolean changes = true;
        for (int pass = 0; pass < explicit.size() && changes; pass++) {
            system.residual(model.start(), values, new double[values.length], rows);
            changes = false;
            for (Block block : explicit) {
                for (int k = block.offset(); k < block.end(); k++) {
                    double found = Double.isFinite(rows[k]) ? values[k] - rows[k] : size(block);
                    changes |= found != values[k];
                    values[k] = found;
                }
            }
        }
        return values;
    }

    /** States at which to take ranks: the given one, and then ones that are in no way special. A held parameter keeps its value. */
    List<double[]> forRanks() {
        double[] given = given();
        double[] generic = filled(given, 1);
        SplittableRandom random = new SplittableRandom(1);
        for (Block block : system.layout().blocks()) {
            double largest = block.largest(generic);
            for (int k = block.offset();
                    k < block.end() && !system.model().lumps().held().contains(block.name());
                    k++) {
                generic[k] += (largest > 0 ? largest : size(block)) * random.nextDouble(0.01, 0.1);
            }
        }
        return List.of(filled(given, 1), generic, filled(given, 0));
    }
}
