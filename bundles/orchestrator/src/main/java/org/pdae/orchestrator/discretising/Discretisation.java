package org.pdae.orchestrator.discretising;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.discrete.Profile;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.model.Foreign;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.internal.phases.Index;
import org.pdae.api.internal.phases.Lowered;
import org.pdae.api.internal.phases.Start;
import org.pdae.expression.Expr;
import org.pdae.orchestrator.plan.Plan;

/**
 * A plan with its system.
 *
 * @param system the one that is stepped
 * @param written the one that is examined and shown, without unknowns for the stored quantities
 * @param oneSided whether its conditions have one-sided differences, since the solver that is asked for takes no other
 * @param nanos the time that assembling took
 */
public record Discretisation(Plan plan, DiscreteSystem system, DiscreteSystem written, boolean oneSided, long nanos) {
    /** Values of the written system as those of the stepped one, with the quantities that they store. */
    public double[] withStored(double t, double[] values) {
        if (plan.lowered().stored().isEmpty()) {
            return values;
        }
        double[] all = new double[system.layout().size()];
        for (Block block : written.layout().blocks()) {
            System.arraycopy(
                    values,
                    block.offset(),
                    all,
                    system.layout().block(block.name()).offset(),
                    block.size());
        }
        store(system, plan.lowered().stored(), quantity -> true, t, all);
        return all;
    }

    /** The reverse. */
    public double[] withoutStored(double[] all) {
        return Vectors.joined(written.layout().blocks().stream()
                .map(block -> system.layout().block(block.name()).in(all))
                .toArray(double[][]::new));
    }

    /** Computes some of the stored quantities among the values of a stepped system. */
    public static void store(
            DiscreteSystem system, List<Expr> stored, Predicate<Expr> chosen, double t, double[] values) {
        for (int k = 0; k < stored.size(); k++) {
            if (chosen.test(stored.get(k))) {
                Block block = system.layout().block(Lowered.nameOfStored(k));
                Profile quantity = system.profile(system.model().boxOf(block.name()), block.location(), stored.get(k));
                System.arraycopy(quantity.at(t, values), 0, values, block.offset(), block.size());
            }
        }
    }

    /** The start of the written system as that of the stepped one. A stored quantity has the highest index among its unknowns. */
    public Start withStored(Start start) {
        List<Expr> stored = plan.lowered().stored();
        Index index = start.index();
        int[] indices = new int[system.layout().blocks().size()];
        ToIntFunction<String> number = name -> system.layout().block(name).number();
        for (Block block : written.layout().blocks()) {
            indices[number.applyAsInt(block.name())] = index.ofUnknowns()[block.number()];
        }
        for (int k = 0; k < stored.size(); k++) {
            indices[number.applyAsInt(Lowered.nameOfStored(k))] = Foreign.asJets(stored.get(k)).jets().stream()
                    .mapToInt(jet -> indices[number.applyAsInt(jet.unknown())])
                    .max()
                    .orElse(1);
        }
        return new Start(
                new Index(index.index(), index.typed(), indices, index.varies()),
                withStored(system.model().start(), start.values()));
    }
}
