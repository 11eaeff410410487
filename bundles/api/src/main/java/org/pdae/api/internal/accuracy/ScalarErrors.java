package org.pdae.api.internal.accuracy;

import java.util.Map;

/** How far the scalars beside some fields end from their exact solutions, by name. A run publishes it before its analyzers report. */
public record ScalarErrors(Map<String, Double> byName) {}
