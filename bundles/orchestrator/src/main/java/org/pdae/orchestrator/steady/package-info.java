/** The search for a state in which nothing changes. */
@NullMarked
package org.pdae.orchestrator.steady;

import org.jspecify.annotations.NullMarked;
