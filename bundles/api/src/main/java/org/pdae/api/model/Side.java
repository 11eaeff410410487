package org.pdae.api.model;

import java.util.List;
import java.util.Locale;
import org.pdae.expression.Coordinate;

/** A side of the domain. */
public enum Side {
    LEFT,
    RIGHT,
    BOTTOM,
    TOP,
    FRONT,
    BACK;

    /** Returns the sides of a domain of one, two or three dimensions. */
    public static List<Side> of(int dimensions) {
        return List.of(values()).subList(0, 2 * dimensions);
    }

    /** Returns the axis that crosses it. */
    public int axis() {
        return ordinal() / 2;
    }

    /** Returns the coordinate that is constant on it. */
    public Coordinate normal() {
        return Coordinate.ofAxis(axis());
    }

    /** Returns whether it lies at the high end of its axis. */
    public boolean isHigh() {
        return ordinal() % 2 == 1;
    }

    /** Returns the side across the domain. */
    public Side opposite() {
        return values()[ordinal() ^ 1];
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
