/** The Felix Gogo shell with the commands of pdae. */
@NullMarked
package org.pdae.console;

import org.jspecify.annotations.NullMarked;
