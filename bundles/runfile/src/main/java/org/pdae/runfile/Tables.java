package org.pdae.runfile;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pdae.api.Numbers;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.api.internal.Refusals;
import org.pdae.expression.CustomFunction;

/** The tables section: measured data as functions of one variable. A file is first turned into values in the settings. */
final class Tables {
    private static final List<String> KEYS = List.of("file", "columns", "interpolation", "values");

    private Tables() {}

    /** Returns the settings with the values of each file in place of its name. */
    static Setting inline(Setting settings) {
        Setting section = settings.get("tables");
        Map<String, Setting> tables = section.entries();
        Refusals refusals = new Refusals();
        tables.replaceAll((name, written) -> refusals.read(
                () -> {
                    Setting table = asMap(written);
                    Setting file = table.get("file");
                    if (table.get("values").isPresent() && !file.isPresent()) {
                        return table;
                    }
                    Path path = resolve(settings.origin().source(), file.required("file: data.csv"));
                    Setting nothing = Setting.absent(table.origin());
                    return table.with("values", values(Sheet.read(path, file.origin()), table.get("columns"), file))
                            .with("file", nothing)
                            .with("columns", nothing);
                },
                written));
        refusals.throwAny();
        return section.isPresent() ? settings.with("tables", Setting.of(section.origin(), tables)) : settings;
    }

    static Setting asMap(Setting table) {
        return table.isMap()
                ? table.allowing(KEYS)
                : Setting.of(table.origin(), Map.of(table.isList() ? "values" : "file", table));
    }

    private static Path resolve(String runFile, Setting file) {
        try {
            return Path.of(runFile).resolveSibling(file.text().replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw file.refuse(file.text() + " is no path", "");
        }
    }

    /** The values as one text, a pair to a line, which is compact enough to travel with every job. */
    private static Setting values(Sheet sheet, Setting chosen, Setting file) {
        List<Sheet.Row> rows = sheet.rows();
        // Titles and the header come before the first row that is mostly numbers.
        int first = IntStream.range(0, rows.size())
                .filter(r -> isData(rows.get(r)))
                .findFirst()
                .orElseThrow(() -> file.refuse(
                        sheet.source() + " has no row of two numbers",
                        "Separate the columns by commas, semicolons or tabs."));
        int[] used = IntStream.range(
                        0,
                        rows.stream()
                                .skip(first)
                                .mapToInt(row -> row.cells().size())
                                .max()
                                .orElse(0))
                .filter(c ->
                        rows.stream().skip(first).anyMatch(row -> !row.cell(c).isEmpty()))
                .toArray();
        if (chosen.isPresent() ? chosen.items().size() != 2 : used.length != 2) {
            Sheet.Row odd = rows.stream()
                    .skip(first)
                    .filter(row ->
                            row.cells().stream().filter(cell -> !cell.isEmpty()).count() != 2)
                    .findFirst()
                    .orElse(rows.get(first));
            throw (chosen.isPresent() ? chosen.origin() : sheet.origin(odd))
                    .refuse(
                            "a table needs two columns, and this has "
                                    + (chosen.isPresent() ? chosen.items().size() : used.length),
                            "Choose two by header or number, as in {file: " + file.text()
                                    + ", columns: [1, 2]}. Decimal commas need semicolons between the columns.");
        }
        int[] columns = !chosen.isPresent()
                ? used
                : chosen.items().stream()
                        .mapToInt(column -> column(column, rows.subList(0, first)))
                        .toArray();
        StringBuilder text = new StringBuilder();
        double previous = Double.NEGATIVE_INFINITY;
        for (Sheet.Row row : rows.subList(first, rows.size())) {
            String x = sheet.number(row, columns[0]);
            requireRising(previous, Double.parseDouble(x), () -> sheet.origin(row));
            previous = Double.parseDouble(x);
            text.append(x).append(' ').append(sheet.number(row, columns[1])).append('\n');
        }
        Origin ends = sheet.origin(rows.get(first));
        return Setting.of(
                new Origin(
                        ends.source(),
                        ends.line(),
                        "rows " + ends.line() + " to "
                                + rows.get(rows.size() - 1).line(),
                        ""),
                text.toString());
    }

    private static boolean isData(Sheet.Row row) {
        List<String> cells =
                row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        long numbers = cells.stream().filter(Sheet::looksNumeric).count();
        return numbers >= 2
                || (Sheet.looksNumeric(cells.get(0))
                        && (cells.size() > 1 || !cells.get(0).matches("\\d{4}")))
                || (row.cell(0).isEmpty() && numbers == cells.size());
    }

    private static int column(Setting column, List<Sheet.Row> headers) {
        for (Sheet.Row header : headers) {
            OptionalInt named = IntStream.range(0, header.cells().size())
                    .filter(c -> header.cells().size() > 1 && header.cell(c).equalsIgnoreCase(column.text()))
                    .findFirst();
            if (named.isPresent()) {
                return named.getAsInt();
            }
        }
        if (!column.text().matches("[1-9]\\d{0,3}")) {
            throw column.refuse(
                    "no column is headed " + column.text(),
                    headers.isEmpty()
                            ? "Count the columns from 1."
                            : "The header is: "
                                    + String.join(
                                            ", ",
                                            headers.get(headers.size() - 1).cells()));
        }
        return Integer.parseInt(column.text()) - 1;
    }

    private static void requireRising(double previous, double x, Supplier<Origin> origin) {
        if (!(x > previous)) {
            throw origin.get()
                    .refuse(
                            x == previous
                                    ? "the first column repeats the value " + Numbers.show(x, 15)
                                    : "the first column is unsorted: " + Numbers.show(x, 15) + " follows "
                                            + Numbers.show(previous, 15),
                            "It must rise from row to row. Write a jump as two rows close together. If the columns are the other way round, give columns: [2, 1].");
        }
    }

    /** Returns the functions of inlined tables. */
    static Map<String, CustomFunction> functions(Setting section) {
        Map<String, CustomFunction> functions = new HashMap<>();
        Names.entries(section).forEach((name, table) -> {
            Setting values = table.get("values");
            double[] pairs = values.isList()
                    ? Stream.of(values.matrix(values.items().size(), 2))
                            .flatMapToDouble(DoubleStream::of)
                            .toArray()
                    : Pattern.compile("\\s+")
                            .splitAsStream(values.text().strip())
                            .mapToDouble(word -> Sheet.isPlain(word)
                                    ? Double.parseDouble(word)
                                    : Setting.of(values.origin(), word).number())
                            .toArray();
            Setting kind = table.get("interpolation").or("linear");
            if (!List.of("linear", "spline").contains(kind.word())) {
                throw kind.refuse("the interpolation is linear or spline, not " + kind.text(), "");
            }
            int least = kind.word().equals("spline") ? 3 : 2;
            if (pairs.length < 2 * least || pairs.length % 2 != 0) {
                throw values.refuse("the table " + name + " needs at least " + least + " rows of two numbers", "");
            }
            double[] x = IntStream.range(0, pairs.length / 2)
                    .mapToDouble(k -> pairs[2 * k])
                    .toArray();
            IntStream.range(1, x.length).forEach(k -> requireRising(x[k - 1], x[k], values::origin));
            functions.put(
                    name,
                    new Table(
                            name,
                            values.origin(),
                            x,
                            IntStream.range(0, x.length)
                                    .mapToDouble(k -> pairs[2 * k + 1])
                                    .toArray(),
                            least == 3));
        });
        return functions;
    }
}
