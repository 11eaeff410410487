/** Reads run files into settings, and settings into a problem. */
@NullMarked
package org.pdae.runfile;

import org.jspecify.annotations.NullMarked;
