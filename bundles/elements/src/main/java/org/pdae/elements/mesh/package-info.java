/** Meshes of elements, and the polynomials on them. */
@NullMarked
package org.pdae.elements.mesh;

import org.jspecify.annotations.NullMarked;
