package org.pdae.runfile;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pdae.api.Origin;

/**
 * The rows of a CSV or TSV file that are not empty.
 *
 * @param decimalComma whether a comma in a number is its decimal mark
 */
record Sheet(String source, List<Row> rows, boolean decimalComma) {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eEdD][-+]?\\d++)?");

    record Row(int line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    static Sheet read(Path file, Origin namedAt) {
        // Excel may name the separator in a line of its own. That and comments become empty, so that lines keep their
        // numbers.
        String text = TextFiles.read(file, namedAt).replaceAll("(?m)^(\"?sep=.\"?|\\s*#.*)$", "");
        String last = text.lines()
                .filter(line -> line.matches(".*[\\p{L}\\p{N}].*"))
                .reduce((first, second) -> second)
                .orElse("")
                .replaceAll("\"[^\"]*\"", "x")
                .strip();
        char separator = Stream.of('\t', ';', '|', ',')
                .filter(c -> last.indexOf(c) >= 0)
                .findFirst()
                .orElse(last.matches("[-+\\d.eE]+( +[-+\\d.eE]+)+") ? ' ' : ',');
        List<Row> rows = new ArrayList<>();
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator)
                .ignoreDifferentFieldCount(true)
                .ofCsvRecord(separator == ' ' ? text.replaceAll("(?m)^ +| +(?= )", "") : text)) {
            for (CsvRecord record : reader) {
                List<String> cells = new ArrayList<>(record.getFields().stream()
                        .map(cell -> cell.strip().replaceAll("^\"(.*)\"$", "$1").strip())
                        .toList());
                while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                    cells.remove(cells.size() - 1);
                }
                if (!cells.isEmpty()) {
                    rows.add(new Row((int) record.getStartingLineNumber(), cells));
                }
            }
        } catch (IOException | CsvParseException e) {
            throw namedAt.refuse(
                    file + " cannot be read as CSV: " + e.getMessage(), "Check that its quotes are closed.");
        }
        return new Sheet(
                file.toString(),
                rows,
                rows.stream()
                        .flatMap(row -> row.cells.stream())
                        .anyMatch(cell -> cell.contains(",")
                                && isNumber(cell.replace(',', '.').replace('−', '-'))));
    }

    private static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    /** Whether Java reads it as it is, to a finite number. */
    static boolean isPlain(String text) {
        return isNumber(text)
                && text.indexOf('d') < 0
                && text.indexOf('D') < 0
                && Double.isFinite(Double.parseDouble(text));
    }

    /** Whether a cell is meant as a number, in any spelling. */
    static boolean looksNumeric(String cell) {
        return cell.matches("[-+−]?[.,]?\\d[\\d.,' ]*([eEdD][-+−]?\\d+)?");
    }

    Origin origin(Row row) {
        String text = String.join(" | ", row.cells);
        return new Origin(source, row.line, "row " + row.line, text.substring(0, Math.min(text.length(), 160)));
    }

    /** A cell's number with a decimal point. Marks that could be thousands separators are refused, not guessed at. */
    String number(Row row, int column) {
        String cell = row.cell(column).replace('−', '-');
        if (cell.isEmpty()) {
            throw origin(row)
                    .refuse(
                            "there is a gap: column " + (column + 1) + " has no value",
                            "Fill it in, or delete the row.");
        }
        String pointed = decimalComma ? cell.replace(',', '.') : cell;
        if (!isNumber(pointed)
                || (decimalComma && cell.contains("."))
                || Double.isInfinite(Double.parseDouble(pointed.replaceAll("[dD]", "e")))) {
            throw origin(row)
                    .refuse(
                            cell + " is no plain number",
                            looksNumeric(cell)
                                    ? "Use one decimal mark throughout the file, and no thousands separators."
                                    : "Give numbers alone, without units, dates or placeholders.");
        }
        return pointed.replaceAll("[dD]", "e");
    }
}
