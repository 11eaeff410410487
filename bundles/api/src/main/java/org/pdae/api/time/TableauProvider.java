package org.pdae.api.time;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** A Runge-Kutta method, or a family of them. A family named NAME is chosen as NAME-S, such as radau-iia-3. */
@ConsumerType
public interface TableauProvider {
    /** Returns the tableau of a member of the family; of a single method, for any argument. */
    Tableau tableau(int member);

    /** Returns the numbers S of the family's members; none for a single method. */
    default List<Integer> members() {
        return List.of();
    }
}
