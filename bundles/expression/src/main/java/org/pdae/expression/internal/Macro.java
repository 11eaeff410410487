package org.pdae.expression.internal;

import java.util.List;

/**
 * Marks a custom function that is written out as the text is read, and so never has a value.
 *
 * @param <E> always the class of expressions, which this package must not know
 */
public interface Macro<E> {
    /** Returns what a call stands for. */
    E expand(List<E> arguments);
}
