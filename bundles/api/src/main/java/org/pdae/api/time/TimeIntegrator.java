package org.pdae.api.time;

import java.util.Set;
import org.osgi.annotation.versioning.ConsumerType;
import org.pdae.api.Services;
import org.pdae.api.Setting;

/** A method in time, chosen by {@code integrator.method}. For a Runge-Kutta method a {@link TableauProvider} is enough. */
@ConsumerType
public interface TimeIntegrator {
    /** Returns the method for one run, given the {@code integrator} section. */
    Method configure(Setting integrator, Services services);

    /** Returns the keys that it adds to the {@code integrator} section. */
    default Set<String> keys() {
        return Set.of();
    }
}
