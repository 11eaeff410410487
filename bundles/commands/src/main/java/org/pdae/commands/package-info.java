/** The commands, for the command line and the console. */
@NullMarked
package org.pdae.commands;

import org.jspecify.annotations.NullMarked;
