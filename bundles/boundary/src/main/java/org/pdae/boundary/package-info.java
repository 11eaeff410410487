/** Boundary handlers. */
@NullMarked
package org.pdae.boundary;

import org.jspecify.annotations.NullMarked;
