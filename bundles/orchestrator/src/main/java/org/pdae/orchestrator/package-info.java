/** Finds services by name and wires them into runs. */
@NullMarked
package org.pdae.orchestrator;

import org.jspecify.annotations.NullMarked;
