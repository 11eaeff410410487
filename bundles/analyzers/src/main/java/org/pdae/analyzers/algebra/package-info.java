/** Ranks and pencils of small matrices, decided independently of units. */
@NullMarked
package org.pdae.analyzers.algebra;

import org.jspecify.annotations.NullMarked;
