package org.pdae.commands;

import org.osgi.framework.BundleContext;
import org.pdae.api.internal.Orchestrator;
import org.pdae.api.internal.RunFiles;

/** What commands work with. */
record Context(BundleContext bundle, Orchestrator orchestrator, RunFiles runFiles) {}
