/** The eigenvalues of a system at a steady state. */
@NullMarked
package org.pdae.orchestrator.stability;

import org.jspecify.annotations.NullMarked;
