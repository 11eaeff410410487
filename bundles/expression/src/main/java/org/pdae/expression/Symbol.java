package org.pdae.expression;

import org.osgi.annotation.versioning.ConsumerType;

/** A variable of an expression. Equal symbols are the same variable, and {@code toString} gives its name. */
@ConsumerType
public interface Symbol {}
