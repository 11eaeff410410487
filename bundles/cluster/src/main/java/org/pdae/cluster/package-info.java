/** Runs the cases of sweeps and studies on Apache Ignite. */
@NullMarked
package org.pdae.cluster;

import org.jspecify.annotations.NullMarked;
