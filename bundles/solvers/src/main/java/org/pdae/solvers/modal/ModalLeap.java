package org.pdae.solvers.modal;

import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.pdae.api.Workers;
import org.pdae.api.system.LinearDae;
import org.pdae.api.system.LinearSystem;
import org.pdae.solvers.Shapes;

/** Carries each tile through many steps while it is in cache: no solve and no transform. */
final class ModalLeap implements LinearDae.Leap {
    /** Finding the propagators costs as much as several plain steps. */
    private static final int MIN_STEPS = 4;

    private static final double MAX_KEPT_BYTES = 300e6;

    private final Spectrum spectrum;
    private final LinearSystem system;
    private final Shapes shapes;
    private final LinearDae.Scheme scheme;
    private final double tau;
    private final Workers workers;
    private final @Nullable Propagator[] kept;
    private final boolean keepsAll;
    private long asked;

    ModalLeap(
            Spectrum spectrum,
            int components,
            LinearSystem system,
            Shapes shapes,
            LinearDae.Scheme scheme,
            double tau,
            Workers workers) {
        this.spectrum = spectrum;
        this.system = system;
        this.shapes = shapes;
        this.scheme = scheme;
        this.tau = tau;
        this.workers = workers;
        double bytesPerTile = 8.0 * Lanes.WIDTH * components * (components + scheme.nodes().length * system.products());
        kept = new Propagator[(int) Math.min(spectrum.tiles(), MAX_KEPT_BYTES / bytesPerTile)];
        keepsAll = kept.length == spectrum.tiles();
    }

    @Override
    public boolean advance(double t, int steps, double[] u) {
        asked += steps;
        if ((keepsAll ? asked : steps) < MIN_STEPS) {
            return false;
        }
        double[] nodes = scheme.nodes();
        int products = system.products();
        double[][] g = new double[steps][nodes.length * products];
        for (int step = 0; step < steps; step++) {
            for (int k = 0; k < nodes.length; k++) {
                System.arraycopy(system.factors(t + (step + nodes[k]) * tau), 0, g[step], k * products, products);
            }
        }
        double[] result = new double[u.length];
        AtomicBoolean finite = new AtomicBoolean(true);
        workers.forEach(spectrum.tiles(), tile -> {
            Workers.checkCancelled();
            if (!propagator(tile).advance(g, u, result)) {
                finite.set(false);
            }
        });
        if (finite.get()) {
            System.arraycopy(result, 0, u, 0, u.length);
        }
        return finite.get();
    }

    private Propagator propagator(int tile) {
        Propagator propagator = tile < kept.length ? kept[tile] : null;
        if (propagator == null) {
            propagator = new Propagator(spectrum.tile(tile), scheme, tau, shapes, system.products());
        }
        if (tile < kept.length) {
            kept[tile] = propagator;
        }
        return propagator;
    }
}
