package org.pdae.api.internal.numerics;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is made when it is first needed. It is not thread-safe. */
public final class Lazy<T> {
    private final Supplier<T> maker;
    private @Nullable T made;

    /** Notes how to make it. */
    public Lazy(Supplier<T> maker) {
        this.maker = maker;
    }

    /** Returns it. */
    public T get() {
        if (made == null) {
            made = maker.get();
        }
        return made;
    }
}
