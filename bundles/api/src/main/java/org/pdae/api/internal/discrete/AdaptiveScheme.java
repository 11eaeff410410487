package org.pdae.api.internal.discrete;

import org.pdae.api.internal.model.Model;
import org.pdae.api.space.Differences;

/** A scheme that chooses its own meshes. Its differences serve only to examine a model before the first step. */
public interface AdaptiveScheme extends Differences {
    /**
     * Prepares a model for any number of meshes.
     *
     * @throws InputException with the reason, if it cannot take the model
     */
    Meshable prepare(Model model);

    /** A model whose equations are compiled. */
    interface Meshable {
        /**
         * Returns its system on a mesh that resolves the initial values and sees the data.
         *
         * @param tolerance the error to allow, as a share of each unknown's size
         * @param variant runs that are to be compared differ in this, and so share no mesh
         */
        AdaptiveSystem first(double tolerance, int variant);
    }
}
