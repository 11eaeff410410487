/** Implicit Runge-Kutta methods: tableaux, stepping and step control. */
@NullMarked
package org.pdae.rungekutta;

import org.jspecify.annotations.NullMarked;
