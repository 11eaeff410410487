package org.pdae.api.internal.discrete;

import java.util.function.UnaryOperator;
import org.pdae.api.system.Dae;

/** A stepper that can go on with another mesh, and keeps what it has learnt of the solution. */
public interface Transferable {
    /** Goes on with another system of the same unknowns, given the linear map that takes states there. */
    void moveTo(Dae dae, UnaryOperator<double[]> transfer);

    /** Allows each unknown some error besides its tolerance, until it is called again. */
    void allow(double[] errors);
}
