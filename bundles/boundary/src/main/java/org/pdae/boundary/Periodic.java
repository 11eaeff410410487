package org.pdae.boundary;

import org.osgi.service.component.annotations.Component;
import org.pdae.api.Setting;
import org.pdae.api.model.BoundaryHandler;

/** Joins a side to the opposite one. */
@Component(property = {"name=periodic", "description=Joins opposite sides, as in periodic: [x]"})
public final class Periodic implements BoundaryHandler {
    @Override
    public Closure close(Setting condition, Site site) {
        return new Wrap();
    }
}
