package org.pdae.orchestrator.trajectory;

/**
 * One occurrence of an event.
 *
 * @param event its place in the run file's list
 */
public record Firing(double t, int event) {}
