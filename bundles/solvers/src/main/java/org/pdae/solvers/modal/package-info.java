/** The solver that works on modes. */
@NullMarked
package org.pdae.solvers.modal;

import org.jspecify.annotations.NullMarked;
