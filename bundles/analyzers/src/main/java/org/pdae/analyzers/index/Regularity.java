package org.pdae.analyzers.index;

import java.util.Optional;

/** Whether a problem has a unique solution. */
public sealed interface Regularity permits Structure, Regularity.Singular, Regularity.ByVariation, Regularity.Coupled {
    /** It has none, or many. */
    record Singular() implements Regularity {}

    /** It has one only because its coefficients vary in time, and the equations of a step are singular. */
    record ByVariation(int index) implements Regularity {}

    /**
     * Its fields are tied to scalars, or to themselves at other places.
     *
     * @param whole empty if it is singular
     * @param fields that of the fields alone, with the scalars held
     */
    record Coupled(Optional<Coupling> whole, Regularity fields) implements Regularity {
        @Override
        public Optional<Structure> structure() {
            return whole.flatMap(any -> fields.structure());
        }
    }

    /** The structure of the fields, if the problem can be stepped and they have one. */
    default Optional<Structure> structure() {
        return this instanceof Structure found ? Optional.of(found) : Optional.empty();
    }
}
