package org.pdae.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pdae.api.internal.formats.Json;
import org.pdae.api.result.Report;

/** A pdae console of its own, so that the JIT has seen one workload, as it has in a user's session. */
final class Warm implements AutoCloseable {
    static final String LAUNCHER = ".build/current/bin/pdae";
    private static final double REPEAT_SECONDS = 0.6;
    private static final double WARM_UP_SECONDS = 6;
    private double patience = WARM_UP_SECONDS;
    private final Process process;
    private final BufferedReader replies;
    private final PrintWriter requests;

    Warm() {
        this(LAUNCHER);
    }

    Warm(String launcher) {
        try {
            process = new ProcessBuilder(launcher, "console")
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        replies = process.inputReader(StandardCharsets.UTF_8);
        requests = new PrintWriter(process.outputWriter(StandardCharsets.UTF_8), true);
    }

    /** The words that run a workload. Each change is an option or a setting, with spaces between them. */
    static String words(String workload, String changes) {
        return (workload.endsWith(".yaml") ? workload : "benchmarks/runs/" + workload + ".yaml") + " --json"
                + Stream.of(changes.strip().split(" +", -1))
                        .filter(change -> !change.isEmpty())
                        .map(change -> change.startsWith("--") ? " " + change : " --set " + change)
                        .collect(Collectors.joining());
    }

    /** Runs a command. Beside its fields, "wall" holds the seconds until the answer came. */
    Report execute(String command, String workload, String changes) {
        long begin = System.nanoTime();
        requests.println(command + " " + words(workload, changes));
        String reply = replies.lines()
                .filter(line -> line.startsWith("{") || line.startsWith("error"))
                .findFirst()
                .orElse("the console has ended");
        if (!reply.startsWith("{")) {
            throw new IllegalStateException(workload + " " + changes + ": " + reply);
        }
        double wall = (System.nanoTime() - begin) / 1e9;
        return new Report(Json.parseObject(reply), List.of()).with("wall", wall);
    }

    /** Repeats a short run for a moment, the first time for longer, and returns the quickest. */
    Report run(String workload, String changes) {
        return quickest("run", workload, changes);
    }

    /** The same for any command. */
    Report quickest(String command, String workload, String changes) {
        Report best = execute(command, workload, changes);
        for (double spent = best.number("wall"); spent < patience; ) {
            Report next = execute(command, workload, changes);
            spent += next.number("wall");
            best = next.number("seconds") < best.number("seconds") ? next : best;
        }
        patience = REPEAT_SECONDS;
        return best;
    }

    /** The most memory that the process has held, as Linux counts it. */
    double peakBytes() {
        try {
            return 1024
                    * Double.parseDouble(Files.readString(Path.of("/proc/" + process.pid() + "/status"))
                            .replaceFirst("(?s).*VmHWM:\\s*(\\d+).*", "$1"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        requests.close();
        process.onExit().join();
    }
}
