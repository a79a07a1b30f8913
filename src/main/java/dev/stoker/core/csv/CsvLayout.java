package dev.stoker.core.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One reading of a file's beginning.
 *
 * @param recognised whether the caller knows the header
 * @param fitting how many rows have as many cells as the header, if that is more than one
 */
record CsvLayout(char separator, CsvRow header, boolean recognised, long fitting) {
    private static final Pattern DECLARED = Pattern.compile("(?i)\\A\\s*\"?sep=([^\"\\r\\n])\"?[,;\\t ]*(?=[\\r\\n])");
    private static final String SEPARATORS = ",;\t|";
    private static final int SAMPLE_ROWS = 200;

    /** Empty when the text has no row at all. */
    static Optional<CsvLayout> find(String beginning, Predicate<List<String>> isHeader) {
        Matcher declared = DECLARED.matcher(beginning);
        boolean isDeclared = declared.find();
        return (isDeclared ? declared.group(1) : SEPARATORS)
                .chars()
                .mapToObj(separator -> tryWith((char) separator, beginning, isDeclared, isHeader))
                .flatMap(Optional::stream)
                .max(Comparator.comparing(CsvLayout::recognised)
                        .thenComparingLong(CsvLayout::fitting)
                        .thenComparingInt(layout -> layout.header().width()));
    }

    static CsvReader.CsvReaderBuilder reader(char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(true);
    }

    private static Optional<CsvLayout> tryWith(
            char separator, String beginning, boolean isDeclared, Predicate<List<String>> isHeader) {
        List<CsvRow> rows = new ArrayList<>();
        try {
            reader(separator).allowUnclosedQuote(true).ofCsvRecord(beginning).stream()
                    .map(CsvRow::of)
                    .filter(row -> row.width() > 0)
                    .skip(isDeclared ? 1 : 0)
                    .limit(SAMPLE_ROWS)
                    .forEach(rows::add);
        } catch (CsvParseException unreadable) {
            // The rows before the fault decide; reading the file reports it.
        }
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        Optional<CsvRow> known =
                rows.stream().filter(row -> isHeader.test(row.cells())).findFirst();
        CsvRow header = known.orElseGet(() -> firstBelowTitles(rows));
        int cells = header.cells().size();
        long fitting = cells < 2
                ? 0
                : rows.stream().filter(row -> row.cells().size() == cells).count();
        return Optional.of(new CsvLayout(separator, header, known.isPresent(), fitting));
    }

    /** A title fills fewer cells than the rows below it, even where a spreadsheet padded it with separators. */
    private static CsvRow firstBelowTitles(List<CsvRow> rows) {
        int[] widths = rows.stream().mapToInt(CsvLayout::filled).sorted().toArray();
        int usual = widths[widths.length / 2];
        int least = usual <= 2 ? usual : Math.max(3, (usual + 1) / 2);
        return rows.stream().filter(row -> filled(row) >= least).findFirst().orElseThrow();
    }

    private static int filled(CsvRow row) {
        return (int) row.cells().stream().filter(cell -> !cell.isEmpty()).count();
    }
}
