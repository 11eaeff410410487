package org.pdae.commands;

import java.io.PrintWriter;
import java.util.Locale;
import org.pdae.api.internal.jobs.Options;

/** One line on a terminal that shows how far long work has come, and how long it will take. */
final class Progress implements Options.Listener, AutoCloseable {
    /** Work that ends within a second needs no bar. */
    private static final long QUIET_NANOS = 1_000_000_000;

    /** Five updates a second look alive, and can still be read. */
    private static final long PERIOD_NANOS = 200_000_000;

    /** Of the bar, so that the line fits 80 columns. */
    private static final int WIDTH = 30;

    /** A longer line would wrap, and could not be written over. */
    private static final int COLUMNS = 79;

    private final PrintWriter err;
    private final boolean terminal;
    private long firstTime;
    private double firstFraction = -1;
    private long due = System.nanoTime() + QUIET_NANOS;
    private int shown;

    Progress(PrintWriter err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    @Override
    public synchronized void warning(String text) {
        close();
        err.println("warning: " + text);
        err.flush();
    }

    @Override
    public synchronized void progress(double fraction) {
        if (!terminal) {
            return;
        }
        long now = System.nanoTime();
        if (firstFraction < 0) {
            firstFraction = fraction;
            firstTime = now;
            due = now + QUIET_NANOS;
        }
        if (now - due >= 0 && fraction > firstFraction) {
            due = now + PERIOD_NANOS;
            long left = Math.round((now - firstTime) / 1e9 * (1 - fraction) / (fraction - firstFraction));
            int filled = (int) (WIDTH * fraction);
            show(String.format(
                    Locale.ROOT,
                    "[%s%s] %3d%%  %d:%02d:%02d left",
                    "#".repeat(filled),
                    ".".repeat(WIDTH - filled),
                    (int) (100 * fraction),
                    left / 3600,
                    left / 60 % 60,
                    left % 60));
        }
    }

    @Override
    public synchronized void status(String text) {
        long now = System.nanoTime();
        if (terminal && now - due >= 0) {
            due = now + PERIOD_NANOS;
            show(text.substring(0, Math.min(text.length(), COLUMNS)));
        }
    }

    private void show(String line) {
        err.print("\r" + line + " ".repeat(Math.max(0, shown - line.length())));
        err.flush();
        shown = Math.max(shown, line.length());
    }

    /** Wipes the line. */
    @Override
    public synchronized void close() {
        if (shown > 0) {
            err.print("\r" + " ".repeat(shown) + "\r");
            err.flush();
            shown = 0;
        }
    }
}
