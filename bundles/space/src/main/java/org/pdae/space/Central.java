package org.pdae.space;

import org.osgi.service.component.annotations.Component;
import org.pdae.api.Setting;
import org.pdae.api.space.Differences;
import org.pdae.api.space.SpaceDiscretization;

/** Central differences, of second order. */
@Component(property = {"name=central", "description=Central differences, second order"})
public final class Central implements SpaceDiscretization {
    @Override
    public Differences configure(Setting space) {
        return new Blend(0.5, 0.5);
    }
}
