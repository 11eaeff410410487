package org.pdae.api.internal.layout;

/** Functions on a box that are known between their nodes too. It is immutable. */
public interface Continuum {
    /** Returns the value of a function at a point. */
    double at(int function, double[] point);

    /** Returns the values of each function at all combinations of some coordinates for each axis, with x changing fastest. */
    double[][] on(double[][] coordinates);

    /** Returns, for each axis, coordinates that show all that it does. */
    double[][] coordinates();

    /** Returns the integral of a function over the box. */
    double integral(int function);
}
