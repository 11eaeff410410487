package org.pdae.api.internal.accuracy;

import java.util.List;
import java.util.Map;

/** The modes of a steady state, rightmost first. A run publishes them before its writers close. */
public record ModeShapes(List<Shape> all) {
    /**
     * One mode, or a complex pair.
     *
     * @param label its eigenvalue in words
     * @param parts for each unknown and each scalar: the real part of its values at the nodes, and for a pair the imaginary part
     */
    public record Shape(String label, Map<String, List<double[]>> parts) {}
}
