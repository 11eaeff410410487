/** Analyzers of the problem, before any step. */
@NullMarked
package org.pdae.analyzers.structure;

import org.jspecify.annotations.NullMarked;
