/** Solves the linear systems of elements: by elimination on a line, and by fast diagonalisation on a box. */
@NullMarked
package org.pdae.elements.solver;

import org.jspecify.annotations.NullMarked;
