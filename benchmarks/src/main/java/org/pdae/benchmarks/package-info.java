/** Measures the product from outside, beside its peers. */
@NullMarked
package org.pdae.benchmarks;

import org.jspecify.annotations.NullMarked;
