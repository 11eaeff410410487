/** What every service needs: settings that know their lines, errors, and the way to other services. */
@Export
@Version("1.0.0")
@NullMarked
package org.pdae.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
