/** Meets a requested accuracy: runs a model at ever tighter settings until its estimated error is small enough. */
@NullMarked
package org.pdae.orchestrator.passes;

import org.jspecify.annotations.NullMarked;
