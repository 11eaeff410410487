/** How wrong a run is: coarser runs beside it, their comparison, and what two grids would both miss. */
@NullMarked
package org.pdae.orchestrator.estimate;

import org.jspecify.annotations.NullMarked;
