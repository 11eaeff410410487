package org.pdae.runfile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.pdae.api.Origin;
import org.pdae.api.internal.phases.RunFiles;

/** The cases of a sweep in a sheet: a column for each key and a row for each case. */
final class CaseFile {
    private static final Pattern RESULT = Pattern.compile(".+\\(.*\\)|stopped at|error|steps|status");
    private static final Pattern DATE = Pattern.compile("(19|20)\\d\\d([-/]\\d\\d?){2}|(\\d\\d?[-/]){2}(19|20)\\d\\d");

    private CaseFile() {}

    static List<Map<String, String>> read(Sheet written, Optional<Decimal> decimal, Consumer<String> warn) {
        Sheet sheet = withoutResults(rejoined(written));
        int width =
                sheet.rows().stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        List<Sheet.Row> rows = sheet.rows().stream()
                .dropWhile(row ->
                        row.cells().size() == 1 && (width > 1 || row.cell(0).contains(" ")))
                .toList();
        if (rows.size() < 2) {
            throw Origin.of(sheet.source())
                    .refuse(
                            "a header of keys and at least one case are needed",
                            "Head the columns as in parameters.k,space.points.");
        }
        Sheet.Row keys = rows.get(0);
        List<String> named = keys.cells().stream().filter(key -> !key.isEmpty()).toList();
        if (named.stream().distinct().count() != named.size()) {
            throw sheet.origin(keys).refuse("a key heads two columns", "Remove one of them.");
        }
        List<Sheet.Row> cases = rows.subList(1, rows.size());
        sheet.warnOfNumberedComments(cases, isLabel(keys, 0) || keys.cell(0).equalsIgnoreCase("name"), warn);
        SheetNumbers numbers = new SheetNumbers(sheet, cases, "--decimal ");
        numbers.settle(decimal, column -> !isLabel(keys, column), way -> true, warn);
        return cases.stream()
                .map(row -> {
                    Map<String, String> choice = new LinkedHashMap<>();
                    for (int c = 0; c < width; c++) {
                        String key = keys.cell(c);
                        String cell = row.cell(c);
                        if (isLabel(keys, c)) {
                            choice.put(key.isEmpty() ? "x-row" : key, cell);
                            continue;
                        }
                        if (key.isEmpty() != cell.isEmpty()) {
                            throw sheet.origin(row)
                                    .refuse(
                                            "column " + (c + 1) + (cell.isEmpty() ? " has no value" : " has no key"),
                                            cell.isEmpty()
                                                    ? "Fill it in, or delete the row."
                                                    : "Between commas, a number with a comma in it needs quotes.");
                        }
                        if (DATE.matcher(cell).matches() && !key.equalsIgnoreCase("name")) {
                            warn.accept(
                                    sheet.origin(row) + ": " + cell + " looks like a date, and is read as arithmetic");
                        }
                        // YAML would take any cell that starts with # for a comment, and the key would get its default.
                        boolean number = Sheet.looksNumeric(cell) || Sheet.isError(cell) || cell.startsWith("#");
                        if (!cell.isEmpty()) {
                            choice.put(key, number ? numbers.number(row, c) : cell);
                        }
                    }
                    return choice;
                })
                .toList();
    }

    /** R and pandas name their rows in a first column without a heading. */
    private static boolean isLabel(Sheet.Row keys, int column) {
        return RunFiles.isPassedOver(keys.cell(column))
                || (column == 0 && keys.cell(0).isEmpty());
    }

    /** A sweep's own table repeats its cases. In it an apostrophe guards what a spreadsheet would take for a formula. */
    private static Sheet withoutResults(Sheet sheet) {
        List<String> header =
                sheet.rows().isEmpty() ? List.of() : sheet.rows().get(0).cells();
        if (!header.contains("status") || !(header.contains("seconds") || header.contains("reason"))) {
            return sheet;
        }
        long settings =
                header.stream().takeWhile(RESULT.asMatchPredicate().negate()).count();
        boolean ours = header.stream()
                .skip(settings)
                .allMatch(RESULT.asMatchPredicate().or(Set.of("seconds", "relative error", "reason")::contains));
        List<Sheet.Row> rows = sheet.rows().stream()
                .map(row -> new Sheet.Row(
                        row.line(),
                        row.cells().stream()
                                .limit(settings)
                                .map(cell -> cell.replaceFirst("^'(?=[-+=@])", ""))
                                .toList()))
                .toList();
        return ours ? new Sheet(sheet.source(), rows, sheet.separator(), List.of()) : sheet;
    }

    /** A file of one column has no separator, so the commas under its one key belong to the numbers. */
    private static Sheet rejoined(Sheet sheet) {
        List<Sheet.Row> whole = sheet.rows().stream()
                .map(row -> new Sheet.Row(row.line(), List.of(String.join(",", row.cells()))))
                .toList();
        boolean oneColumn = sheet.separator() == ','
                && whole.stream().allMatch(row -> !row.cell(0).contains(",") || Sheet.looksNumeric(row.cell(0)));
        return oneColumn ? new Sheet(sheet.source(), whole, ',', List.of()) : sheet;
    }
}
