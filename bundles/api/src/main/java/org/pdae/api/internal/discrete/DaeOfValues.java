package org.pdae.api.internal.discrete;

import org.pdae.api.system.Dae;

/** A system whose state is its values at the nodes. What is left to a solver is the matrices. */
public abstract class DaeOfValues<S extends DiscreteSystem> implements Dae {
    protected final S system;

    /** Steps a system as it is. */
    protected DaeOfValues(S system) {
        this.system = system;
    }

    @Override
    public final int size() {
        return system.layout().size();
    }

    @Override
    public final double[] encode(double[] values) {
        return values.clone();
    }

    @Override
    public final double[] decode(double t, double[] state) {
        double[] values = state.clone();
        system.completeBoundary(t, values);
        return values;
    }

    @Override
    public final void residual(double t, double[] u, double[] rate, double[] out) {
        system.residual(t, u, rate, out);
    }

    @Override
    public final double[] norms(double[] v) {
        return system.norms(v);
    }
}
