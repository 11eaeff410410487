/** Sparse LU by dense fronts, in the order of a nested dissection. */
@NullMarked
package org.pdae.solvers.frontal;

import org.jspecify.annotations.NullMarked;
