package org.pdae.elements.solver;

import java.util.ArrayList;
import java.util.List;
import org.pdae.elements.mesh.Line;

/** Keeps the modes of the lines of one mesh, for as long as their walls stay much the same. */
final class ModeCache {
    /** A preconditioner bears this share of error in a wall's transfer. */
    private static final double SAME = 0.2;

    private final List<Entry> entries = new ArrayList<>();

    private record Entry(Line line, double[] transfer, Modes modes) {}

    Modes of(Line line, double[] transfer) {
        for (Entry entry : entries) {
            if (entry.line.equals(line)
                    && isNear(entry.transfer[0], transfer[0])
                    && isNear(entry.transfer[1], transfer[1])) {
                return entry.modes;
            }
        }
        Modes modes = new Modes(line, transfer);
        entries.add(new Entry(line, transfer, modes));
        return modes;
    }

    private static boolean isNear(double a, double b) {
        return a == b || Math.abs(a - b) < SAME * Math.min(a, b);
    }
}
