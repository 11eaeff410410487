/** Chooses meshes: from the decay of the solution's coefficients, and from the data. */
@NullMarked
package org.pdae.elements.adapt;

import org.jspecify.annotations.NullMarked;
