/** Finite-difference schemes. */
@NullMarked
package org.pdae.space;

import org.jspecify.annotations.NullMarked;
