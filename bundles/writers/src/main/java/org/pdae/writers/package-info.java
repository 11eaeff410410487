/** Result writers. */
@NullMarked
package org.pdae.writers;

import org.jspecify.annotations.NullMarked;
