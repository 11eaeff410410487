package org.pdae.api.time;

/**
 * The errors to allow, by unknown. With fixed steps they bound the error of Newton's method alone.
 *
 * @param relative the error allowed in proportion to an unknown's root mean square
 * @param absolute the error allowed besides
 * @param index 1, or more for an unknown that holds derivatives of the data: 2 for the first, and so on
 */
public record Tolerances(double[] relative, double[] absolute, int[] index) {}
