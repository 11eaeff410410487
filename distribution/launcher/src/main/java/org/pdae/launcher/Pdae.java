package org.pdae.launcher;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.osgi.framework.BundleException;
import org.pdae.api.internal.Shell;

/** pdae for Java programs. Starting takes a moment, so keep one for all runs; they may go side by side. */
public final class Pdae implements AutoCloseable {
    private final Host host;

    private Pdae(Host host) {
        this.host = host;
    }

    /** Starts the installation whose {@code lib} folder is on the class path, or that the property {@code pdae.home} names. */
    public static Pdae start() {
        try {
            return new Pdae(new Host(Host.home()));
        } catch (IOException | BundleException e) {
            throw new IllegalStateException("pdae does not start from " + Host.home() + ": " + e.getMessage(), e);
        }
    }

    /** Runs a command as the command line would, and returns its exit status. */
    public int execute(List<String> words, PrintWriter out, PrintWriter err) {
        return host.service(Shell.class).execute(words, out, err);
    }

    /** Stops the framework. */
    @Override
    public void close() {
        host.close();
    }
}
