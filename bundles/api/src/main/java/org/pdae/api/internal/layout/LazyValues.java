package org.pdae.api.internal.layout;

import java.util.Optional;
import java.util.function.Supplier;

/** The values of a layout at one time, of which a single one may cost far less than all. */
public interface LazyValues extends Supplier<double[]> {
    /** Returns the value at a place. It may differ by rounding from that among all. */
    double at(int place);

    /** Returns what lies between the nodes, if the scheme knows more of that than a straight line. */
    default Optional<Continuum> continuum() {
        return Optional.empty();
    }

    /** Returns values that are samples of a continuum. */
    static LazyValues of(Supplier<double[]> samples, Continuum between) {
        return new LazyValues() {
            @Override
            public double[] get() {
                return samples.get();
            }

            @Override
            public double at(int place) {
                return get()[place];
            }

            @Override
            public Optional<Continuum> continuum() {
                return Optional.of(between);
            }
        };
    }
}
