package org.pdae.orchestrator.passes;

import org.pdae.orchestrator.estimate.Accuracy;
import org.pdae.orchestrator.trajectory.Course;

/**
 * The pass whose results count.
 *
 * @param course with the time of all passes
 */
public record Delivery(Pass pass, Course course, Accuracy accuracy) {}
