package org.pdae.space;

import org.pdae.api.space.Axis;
import org.pdae.api.space.Differences;
import org.pdae.api.space.Stencil;
import org.pdae.api.space.Wind;

/** Three-point differences, with the share δ of the forward difference for each direction of the flow. */
record Blend(double fromLow, double fromHigh) implements Differences {
    @Override
    public int order(int derivative) {
        return derivative == 2 || (fromLow == 0.5 && fromHigh == 0.5) ? 2 : 1;
    }

    @Override
    public Stencil first(Axis axis, int node, Wind wind) {
        double delta = faceShare(wind);
        if (delta == 0.5) {
            // On a graded axis the mean of the two one-sided differences is of first order only.
            return Stencil.through(axis, node, -1, 1, 1);
        }
        return Stencil.through(axis, node, 0, 1, 1).combine(delta, Stencil.through(axis, node, -1, 0, 1), 1 - delta);
    }

    @Override
    public double faceShare(Wind wind) {
        return wind == Wind.FROM_LOW ? fromLow : fromHigh;
    }
}
