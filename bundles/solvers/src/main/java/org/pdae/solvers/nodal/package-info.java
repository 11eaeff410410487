/** Solvers that work on the values at the nodes. */
@NullMarked
package org.pdae.solvers.nodal;

import org.jspecify.annotations.NullMarked;
