package org.pdae.api.model;

/**
 * The domain along one axis.
 *
 * @param low where it starts
 * @param high where it ends
 * @param periodic whether the two ends are one point
 */
public record Extent(double low, double high, boolean periodic) {
    /** Returns high - low. */
    public double length() {
        return high - low;
    }

    /** Returns the coordinate of one of this axis's two sides. */
    public double at(Side side) {
        return side.isHigh() ? high : low;
    }
}
