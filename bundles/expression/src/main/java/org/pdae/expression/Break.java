package org.pdae.expression;

/**
 * A place where an expression changes from one smooth branch to another.
 *
 * @param before the last value on the old branch
 * @param after the first value on the new branch
 */
public record Break(double before, double after) {}
