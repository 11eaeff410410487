package org.pdae.orchestrator.trajectory;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pdae.api.internal.discrete.AdaptiveSystem;
import org.pdae.api.internal.discrete.DiscreteSystem;
import org.pdae.api.internal.gauge.GaugedDae;
import org.pdae.api.internal.layout.Block;
import org.pdae.api.internal.layout.Continuum;
import org.pdae.api.internal.layout.LazyValues;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.numerics.Lazy;
import org.pdae.api.internal.numerics.Vectors;
import org.pdae.api.result.Frame;
import org.pdae.api.space.Grid;

/** The solution at one time, on any layout. It is computed when first read, which must be during the call that brings it. */
public final class Snapshot implements LazyValues {
    private final double time;
    private final GaugedDae dae;

    private final Places places;
    private final Grid domain;
    private final Settling settling;
    private final Contacts contacts;
    private final Lazy<double[]> slopes;
    private double[] state;
    private boolean read;
    private double @Nullable [] values;

    private @Nullable Continuum continuum;

    Snapshot(
            double time,
            GaugedDae dae,
            double[] state,
            Places places,
            Grid domain,
            Settling settling,
            Contacts contacts,
            Supplier<double[]> slopes) {
        this.slopes = new Lazy<>(slopes);
        this.contacts = contacts;
        this.domain = domain;
        this.settling = settling;
        this.time = time;
        this.dae = dae;
        this.state = state;
        this.places = places;
    }

    /** The system that it solves, whose data stay on this side of their jumps. */
    public DiscreteSystem system() {
        return dae.system();
    }

    public double time() {
        return time;
    }

    /** The sensitivities of the quantities and the probes, in the order of {@link org.pdae.api.internal.accuracy.Slopes}. */
    public double[] slopes() {
        return slopes.get();
    }

    /** An unknown's values at the nodes. */
    public double[] values(String unknown) {
        return places.layout().block(unknown).atNodes(get());
    }

    /** The run goes on to overwrite its state. Single values need it again, so the first reading keeps a copy for them. */
    private double[] state() {
        if (!read && dae.decodesPoints()) {
            state = state.clone();
        }
        read = true;
        return state;
    }

    @Override
    public double[] get() {
        if (values == null) {
            double[] decoded = dae.decode(time, state());
            if (!Vectors.isFinite(decoded)) {
                throw Diagnosis.notFinite(places, time, decoded);
            }
            settling.apply(time, decoded);
            contacts.restore(time, decoded);
            values = decoded;
        }
        return values;
    }

    /** It does not look whether all are at hand, so that a probe's digits do not depend on the writers. */
    @Override
    public double at(int place) {
        double alone = settling.isIdle() && !contacts.areAt(time)
                ? dae.decodeAt(state(), place).orElse(Double.NaN)
                : Double.NaN;
        return Double.isFinite(alone) ? alone : get()[place];
    }

    @Override
    public Optional<Continuum> continuum() {
        if (continuum == null && system() instanceof AdaptiveSystem own) {
            continuum = own.continuum(get());
        }
        return Optional.ofNullable(continuum);
    }

    /** The released view of its fields. */
    public Frame frame() {
        return frame(time, places.layout().block(0).mesh());
    }

    /** The same at the time that the user knows it by, and where its nodes lie then. */
    public Frame shown() {
        return frame(places.model().wording().time(time), grid());
    }

    /** The nodes of its first box, where they lie at its time. */
    public Grid grid() {
        return new Ends(places.model(), places.layout()).grid(time, this);
    }

    private Frame frame(double t, Grid grid) {
        Model model = places.model();
        return !model.regions().divide()
                ? new Frame(
                        t,
                        grid,
                        model.fields().declaredUnknowns(),
                        places.layout().isStaggered() ? () -> places.layout().atNodes(get()) : this)
                : new Frame(
                        t,
                        domain,
                        model.shown().stream()
                                .map(box -> part(t, box.declaredUnknowns()))
                                .toList());
    }

    private Frame part(double t, List<String> unknowns) {
        Block first = places.layout().block(unknowns.get(0));
        return new Frame(
                t,
                first.mesh(),
                unknowns,
                () -> Arrays.copyOfRange(get(), first.offset(), first.offset() + unknowns.size() * first.size()));
    }
}
