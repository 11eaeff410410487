package org.pdae.api.internal;

import org.osgi.annotation.versioning.ProviderType;
import org.pdae.api.Workers;
import org.pdae.api.model.Problem;
import org.pdae.api.space.Differences;
import org.pdae.api.space.Grid;
import org.pdae.api.system.SemiDiscreteSystem;

/** Discretises space. */
@ProviderType
public interface Assembler {
    /** Returns the semi-discrete system of a problem. */
    SemiDiscreteSystem assemble(Problem problem, Grid grid, Differences scheme, Workers workers);
}
