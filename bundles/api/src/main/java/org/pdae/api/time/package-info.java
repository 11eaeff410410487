/** Methods in time. */
@Export
@Version("1.0.0")
@NullMarked
package org.pdae.api.time;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
