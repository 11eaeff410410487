package org.pdae.runfile.lowering;

import org.osgi.service.component.annotations.Component;
import org.pdae.api.Setting;
import org.pdae.api.internal.model.Model;
import org.pdae.api.internal.phases.Lowered;
import org.pdae.api.internal.phases.Lowering;

/** The passes, in their order. */
@Component
public final class Passes implements Lowering {
    @Override
    public Lowered lower(Model typed, Setting settings) {
        Model sourced = Manufactured.in(
                Frozen.of(Backward.reversed(typed)), settings.get("exact").origin());
        Model fixed = MovingEnd.of(NamedTerms.in(HigherOrder.of(sourced)), settings);
        return Storage.of(FirstOrder.of(Gauges.in(Staggered.of(Symmetry.in(fixed)))));
    }
}
