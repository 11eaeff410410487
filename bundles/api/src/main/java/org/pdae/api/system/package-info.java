/** The system after discretising space, and the solvers of its linear equations. */
@Export
@Version("1.0.0")
@NullMarked
package org.pdae.api.system;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
