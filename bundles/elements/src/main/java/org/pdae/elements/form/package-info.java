/** A model's rows as formulas at the points of any mesh. They are made and compiled once. */
@NullMarked
package org.pdae.elements.form;

import org.jspecify.annotations.NullMarked;
