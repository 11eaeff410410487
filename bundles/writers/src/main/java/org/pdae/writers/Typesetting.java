package org.pdae.writers;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pdae.api.Setting;
import org.pdae.api.internal.model.Motion;
import org.pdae.api.result.Run;
import org.pdae.expression.ExpressionException;
import org.pdae.expression.Scope;

/** The equations and conditions of a run file as MathML, with the parameters' names and not their values. */
final class Typesetting {
    /** Characters of markup for the whole model; a round figure that is a small part of the page's 5 MB. */
    private static final int MAX_LENGTH = 300_000;

    private final Run run;
    private final Scope scope;

    Typesetting(Run run) {
        this.run = run;
        scope = run.settings().scope();
    }

    /** Pairs of a label and its mathematics, as far as the page has room. */
    List<List<String>> lines() {
        List<List<String>> lines = new ArrayList<>();
        Setting all = run.settings();
        all.get("equations").items().forEach(equation -> lines.add(List.of("", value(equation))));
        if (all.get("matrices").isPresent()) {
            lines.add(
                    List.of(
                            "",
                            "<mi>A</mi><msub><mi>u</mi><mi>t</mi></msub><mo>+</mo><mi>B</mi><mo>(</mo><msub><mi>u</mi><mi>xx</mi></msub><mo>+</mo>"
                                    + "<mi>r</mi><msub><mi>u</mi><mi>x</mi></msub><mo>)</mo><mo>+</mo><mi>C</mi><mi>u</mi><mo>=</mo><mi>f</mi>"));
            all.get("matrices").entries().forEach((name, matrix) -> lines.add(List.of(name, value(matrix))));
            lines.add(List.of("f", value(all.get("source").or("0"))));
        }
        all.get("definitions")
                .entries()
                .forEach((head, text) -> lines.add(List.of("where", typeset(head) + "<mo>=</mo>" + value(text))));
        all.get("boundary")
                .entries()
                .forEach((side, conditions) -> conditions
                        .items()
                        .forEach(condition -> lines.add(
                                condition.isMap() || side.equalsIgnoreCase("periodic")
                                        ? List.of(side + ": " + condition.plain(), "")
                                        : List.of(side, value(condition)))));
        all.get("gauge").items().forEach(gauge -> lines.add(List.of("gauge", value(gauge))));
        if (run.finding(Motion.class).isPresent()) {
            all.get("domain").entries().forEach((letter, ends) -> lines.add(List.of(letter + " between", value(ends))));
        }
        List<Setting> events = all.get("events").items();
        for (int k = 0; k < events.size(); k++) {
            Setting event = events.get(k);
            lines.add(List.of("event " + k, value(event.get("when"))));
            event.get("set")
                    .entries()
                    .forEach((name, given) -> lines.add(List.of("sets " + name + " to", value(given))));
            if (event.get("stop").or("false").flag()) {
                lines.add(List.of("stops the run", ""));
            }
        }
        String first = run.problem().start() < run.problem().end() ? "initial" : "terminal";
        Stream.of("initial", "exact")
                .forEach(section -> all.get(section)
                        .entries()
                        .forEach((name, given) -> lines.add(
                                List.of((section.equals("initial") ? first : section) + " " + name, value(given)))));
        AtomicInteger length = new AtomicInteger();
        return lines.stream()
                .takeWhile(line ->
                        length.addAndGet(line.get(0).length() + line.get(1).length()) < MAX_LENGTH)
                .toList();
    }

    private String value(Setting setting) {
        if (!setting.isList()) {
            return typeset(setting.text());
        }
        return setting.items().stream()
                .map(row -> row.items().stream()
                        .map(this::value)
                        .collect(Collectors.joining("</mtd><mtd>", "<mtr><mtd>", "</mtd></mtr>")))
                .collect(Collectors.joining("", "<mtable>", "</mtable>"));
    }

    /** With names for numbers less is folded, so a limit may be met that the run itself did not meet. */
    private String typeset(String text) {
        try {
            return scope.toMathMl(text);
        } catch (ExpressionException tooLong) {
            return "<mi>…</mi>";
        }
    }
}
