/** Starts pdae inside Apache Felix. */
@NullMarked
package org.pdae.launcher;

import org.jspecify.annotations.NullMarked;
