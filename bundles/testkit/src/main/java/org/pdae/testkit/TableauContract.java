package org.pdae.testkit;

import org.osgi.annotation.versioning.ConsumerType;

/** What a {@link org.pdae.api.time.TableauProvider} must do: all that an integrator must. */
@ConsumerType
public abstract class TableauContract extends IntegratorContract {
    /** Tests the method of a name; for a member of a family, NAME-S. */
    protected TableauContract(String name) {
        super("tableau", name);
    }
}
