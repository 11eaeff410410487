/** Finds the parameters with which a run comes nearest to measurements. */
@NullMarked
package org.pdae.orchestrator.fitting;

import org.jspecify.annotations.NullMarked;
