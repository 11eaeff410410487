/** An approximate inverse for systems with a pressure, by fast transforms. */
@NullMarked
package org.pdae.solvers.saddle;

import org.jspecify.annotations.NullMarked;
