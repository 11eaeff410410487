package org.pdae.runfile;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pdae.api.Origin;
import org.pdae.api.Setting;

/** Finds the two columns of a table in a sheet, among titles, headers and remarks. */
final class TableFile {
    private static final Pattern PLACEHOLDER = Pattern.compile("(?i)nan|n[/.]?a\\.?|null|[-+]?inf(inity)?");
    /** A number, or one with more to it, as in a date or 12 °C. */
    private static final Pattern QUANTITY = Pattern.compile("[-+−<>~≈\\p{Sc}(. ]*+\\d");

    private static final Pattern DIGITS = Pattern.compile("\\d++(\\.\\d++)?");

    private final Sheet sheet;
    private final Setting table;
    private final Tables.Order order;
    private final List<Sheet.Row> headers;
    private final List<Sheet.Row> data;

    TableFile(Sheet sheet, Setting table, Tables.Order order) {
        this.order = order;
        this.sheet = sheet;
        this.table = table;
        List<Sheet.Row> rows = sheet.rows();
        // Titles and the header come before the first row that is mostly numbers. Above a header, those are titles too.
        int worded = (int)
                rows.stream().takeWhile(row -> !Sheet.looksNumeric(row.cell(0))).count();
        int above = table.get("columns").items().stream()
                .flatMapToInt(column -> Headings.rowOf(column, rows).stream())
                .map(row -> row + 1)
                .reduce(worded > 0 && worded < rows.size() && !isData(rows.get(worded - 1)) ? worded : 0, Math::max);
        int start = above
                + (int) rows.stream().skip(above).takeWhile(row -> !isData(row)).count();
        headers = rows.subList(0, start);
        data = rows.subList(start, rows.size());
        if (data.isEmpty()) {
            throw table.get("file")
                    .refuse(
                            sheet.source() + " has no row of two numbers",
                            "Separate the columns by commas, semicolons or tabs.");
        }
    }

    private static boolean isData(Sheet.Row row) {
        List<String> cells =
                row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        long numbers = cells.stream().filter(Sheet::looksNumeric).count();
        return numbers >= 2
                || (Sheet.looksNumeric(cells.get(0))
                        && (cells.size() > 1 || !cells.get(0).matches("\\d{4}")))
                || (row.cell(0).isEmpty() && numbers == cells.size())
                || Sheet.isError(cells.get(0))
                || (numbers > 0 && isGap(cells.get(0)));
    }

    private static boolean isGap(String cell) {
        return Sheet.isError(cell) || PLACEHOLDER.matcher(cell).matches();
    }

    /** The values as one text, a pair to a line, which is compact enough to travel with every job. */
    Setting values(Consumer<String> warn) {
        int[] columns = table.get("columns").isPresent() ? chosenColumns(warn) : onlyColumns();
        sheet.warnOfNumberedComments(data, columns[0] > 0 && columns[1] > 0, warn);
        SheetNumbers numbers = new SheetNumbers(sheet, data, "decimal: ");
        numbers.settle(
                Decimal.of(table.get("decimal")),
                column -> column == columns[0] || column == columns[1],
                way -> rises(columns[0], way),
                warn);
        StringBuilder text = new StringBuilder();
        double previous = Double.NEGATIVE_INFINITY;
        for (Sheet.Row row : data) {
            String x = numbers.number(row, columns[0]);
            order.require(previous, Double.parseDouble(x), () -> sheet.origin(row));
            previous = Double.parseDouble(x);
            text.append(x).append(' ').append(numbers.number(row, columns[1])).append('\n');
        }
        int first = data.get(0).line();
        String span = "rows " + first + " to " + data.get(data.size() - 1).line();
        return Setting.of(new Origin(sheet.source(), first, span, ""), text.toString());
    }

    private boolean rises(int column, Decimal way) {
        double[] x = data.stream()
                .flatMap(row -> way.read(row.cell(column)).stream())
                .mapToDouble(Double::parseDouble)
                .toArray();
        return IntStream.range(1, x.length).allMatch(k -> order.holds(x[k - 1], x[k]));
    }

    private int[] onlyColumns() {
        int[] filled = data.stream()
                .flatMapToInt(row -> IntStream.range(0, row.cells().size())
                        .filter(column -> !row.cell(column).isEmpty()))
                .distinct()
                .sorted()
                .toArray();
        int[] numeric = filled.length == 2
                ? filled
                : IntStream.of(filled).filter(column -> !holdsRemarks(column)).toArray();
        if (numeric.length != 2) {
            Sheet.Row odd = data.stream()
                    .filter(row -> IntStream.of(numeric)
                                    .filter(column -> !row.cell(column).isEmpty())
                                    .count()
                            != 2)
                    .findFirst()
                    .orElse(data.get(0));
            throw sheet.origin(odd)
                    .refuse("a table needs two columns of numbers, and this has " + numeric.length, choose());
        }
        return numeric;
    }

    /** Between commas a single number among the remarks may be the end of one that was cut in two. */
    private boolean holdsRemarks(int column) {
        List<String> cells = data.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
        long words = cells.stream()
                .filter(cell -> !isGap(cell) && !QUANTITY.matcher(cell).lookingAt())
                .count();
        // What follows the two columns is free text; before or between them, a date or a unit is data gone wrong.
        boolean trailing = data.get(0).cells().stream()
                        .limit(column)
                        .filter(Sheet::looksNumeric)
                        .count()
                >= 2;
        long numbers = cells.stream().filter(Sheet::looksNumeric).count();
        return (trailing ? words > 0 && 2 * numbers <= cells.size() : 2 * words > cells.size())
                && (sheet.separator() != ',' || cells.stream().noneMatch(DIGITS.asMatchPredicate()));
    }

    private String choose() {
        return "Choose two by header or number, as in {file: "
                + table.get("file").text()
                + ", columns: [1, 2]}. Between commas, a number with a comma in it needs quotes.";
    }

    private int[] chosenColumns(Consumer<String> warn) {
        Setting chosen = table.get("columns");
        if (chosen.items().size() != 2) {
            throw chosen.refuse(
                    "a table needs two columns, and this has " + chosen.items().size(), choose());
        }
        int[] columns = new Headings(sheet, headers, data).columns(chosen.items(), warn);
        if (columns[0] == columns[1]
                && !chosen.items().get(0).text().equals(chosen.items().get(1).text())) {
            throw chosen.refuse("both of these mean column " + (columns[0] + 1), choose());
        }
        if (sheet.separator() == ',') {
            warnOfALongRow(warn);
        } else if (sheet.separator() == ' ') {
            warnOfAShortRow(warn);
        }
        return columns;
    }

    private void warnOfALongRow(Consumer<String> warn) {
        int width = headers.isEmpty()
                ? data.get(0).cells().size()
                : Math.max(
                        data.get(0).cells().size(),
                        headers.get(headers.size() - 1).cells().size());
        data.stream()
                .filter(row -> DIGITS.matcher(row.cell(width)).matches())
                .findFirst()
                .ifPresent(row -> warn.accept(sheet.origin(row) + ": this row is longer than the first, "
                        + String.join(",", row.cells()) + ". If a number has a comma in it, put it in quotes"));
    }

    private void warnOfAShortRow(Consumer<String> warn) {
        long most = data.stream().mapToLong(TableFile::numbersInARow).max().orElseThrow();
        data.stream()
                .filter(row -> numbersInARow(row) < most)
                .findFirst()
                .ifPresent(row -> warn.accept(sheet.origin(row) + ": this row has fewer numbers than others. Between "
                        + "spaces an empty cell moves the later ones to the wrong columns, so write NaN in it"));
    }

    private static long numbersInARow(Sheet.Row row) {
        Predicate<String> number = cell -> Sheet.looksNumeric(cell) || isGap(cell);
        return row.cells().stream().dropWhile(number.negate()).takeWhile(number).count();
    }
}
