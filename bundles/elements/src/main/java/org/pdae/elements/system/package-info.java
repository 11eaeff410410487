/** The scheme, and its system on one mesh. */
@NullMarked
package org.pdae.elements.system;

import org.jspecify.annotations.NullMarked;
