/** Analyzers of the solution. */
@NullMarked
package org.pdae.analyzers.solution;

import org.jspecify.annotations.NullMarked;
