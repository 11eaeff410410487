package org.pdae.orchestrator.passes;

import org.pdae.orchestrator.estimate.Accuracy;

/**
 * A pass with its estimated error.
 *
 * @param error in the measure of the request; infinite if it cannot be relied on
 * @param method how space was discretised, in words
 */
record Judged(Pass pass, Accuracy accuracy, double error, String method) {}
