/** Turns a problem, a grid and a scheme into a semi-discrete system. */
@NullMarked
package org.pdae.assembly;

import org.jspecify.annotations.NullMarked;
