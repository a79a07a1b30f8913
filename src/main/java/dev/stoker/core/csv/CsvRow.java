package dev.stoker.core.csv;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.Arrays;
import java.util.List;

/** A row's cells without the blanks around them, and the line of the file on which it starts. */
public record CsvRow(long line, List<String> cells) {
    /** Empty for a cell that the row lacks, and for column -1. */
    public String get(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** The number of cells up to the last that is not empty. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    static CsvRow of(CsvRecord record) {
        String[] cells = new String[record.getFieldCount()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = Formulas.unguard(trim(record.getField(i)));
        }
        return new CsvRow(record.getStartingLineNumber(), Arrays.asList(cells));
    }

    private static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isInvisible(cell.charAt(start))) {
            start++;
        }
        while (end > start && isInvisible(cell.charAt(end - 1))) {
            end--;
        }
        String trimmed = cell.substring(start, end);
        return trimmed.indexOf('\r') < 0
                ? trimmed
                : trimmed.replace("\r\n", "\n").replace('\r', '\n');
    }

    private static boolean isInvisible(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }
}
