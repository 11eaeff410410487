package org.pdae.orchestrator.stability;

import java.util.BitSet;
import org.pdae.api.internal.gauge.GaugedDae;
import org.pdae.api.internal.layout.BlockJacobian;
import org.pdae.api.internal.layout.Layout;
import org.pdae.api.system.Linearization;
import org.pdae.orchestrator.steady.Equations;

/** The equations M x' + K x = 0 of small disturbances of a steady state. A mode of them grows as exp(λt). */
final class Disturbances {
    final Layout layout;
    final Linearization matrices;
    final BlockJacobian entries;
    final int index;

    /** The places of the values that have a time derivative. The others follow from them. */
    final int[] advanced;

    final double fastestRate;
    final Ripples ripples;

    /** The state must be the values themselves. */
    Disturbances(GaugedDae dae, double[] state, int index) {
        this.index = index;
        layout = dae.system().layout();
        Equations equations = new Equations(dae);
        matrices = equations.at(state);
        entries = dae.system().jacobian(dae.system().model().end(), state, new double[state.length]);
        BitSet columns = new BitSet();
        entries.mass().forEach((row, column, entry) -> columns.set(column));
        advanced = columns.stream().toArray();
        ripples = new Ripples(dae.system().model(), layout, advanced);
        fastestRate = equations.fastestRate(state);
    }
}
