package org.pdae.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.pdae.api.Numbers;

/** The results in Markdown. */
final class Table {
    private final List<String> lines = new ArrayList<>(List.of("| Workload | Measured | Result |", "|---|---|---|"));

    void row(String workload, String measured, String result) {
        lines.add("| " + workload + " | " + measured + " | " + result + " |");
        System.out.println(lines.get(lines.size() - 1));
    }

    /** A row whose result is the second time divided by the first. */
    void ratio(String workload, String first, double firstSeconds, String second, double secondSeconds) {
        row(
                workload,
                first + " " + seconds(firstSeconds) + ", " + second + " " + seconds(secondSeconds),
                Numbers.show(secondSeconds / firstSeconds, 3) + " ×");
    }

    static String seconds(double seconds) {
        return Numbers.show(seconds, 3) + " s";
    }

    List<String> lines() {
        return lines;
    }
}
