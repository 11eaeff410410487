/** Solvers for the linear systems of a step. */
@NullMarked
package org.pdae.solvers;

import org.jspecify.annotations.NullMarked;
