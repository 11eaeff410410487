package org.pdae.analyzers.start;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.pdae.analyzers.frozen.Implied;
import org.pdae.analyzers.frozen.Subject;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.internal.model.GenericPoint;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.model.Reduction;
import org.pdae.api.internal.phases.Starter;
import org.pdae.expression.Jet;

/**
 * Values of a coupled model on one grid, from which to look for its start: the given ones, and guesses for the rest.
 *
 * @param subject its fields, with the scalars held
 */
record Guesses(Subject subject, DiscreteSystem system, Starter.Context context) {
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
        double[] values =
                Arrays.copyOf(new GivenValues(subject, layout.block(0).mesh(), context.stored()).values, layout.size());
        ofScalars(system.model()).forEach((name, value) -> {
            if (!Double.isFinite(value)) {
                throw subject.settings()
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
                .filter(block -> !subject.problem().initial().containsKey(block.name())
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
        return block.isScalar()
                ? GenericPoint.value(Jet.of(block.name()))
                : subject.generic().applyAsDouble(Jet.of(block.name()));
    }

    /** Some values, with a multiple of their natural size for the missing unknowns, and for the hidden fields. */
    double[] filled(double[] given, int multiple) {
        double[] values = given.clone();
        Stream.concat(missing().stream(), reductions().stream())
                .forEach(block -> block.fill(values, multiple * size(block)));
        return reduced(values);
    }

    /** Some values, in which the scalars that stand for reductions have theirs. Each holds only earlier ones. */
    double[] reduced(double[] values) {
        double[] rows = new double[values.length];
        for (Block block : reductions()) {
            if (block.isScalar()) {
                values[block.offset()] = 0;
                system.residual(system.model().start(), values, new double[values.length], rows);
                values[block.offset()] = Double.isFinite(rows[block.offset()]) ? -rows[block.offset()] : size(block);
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
