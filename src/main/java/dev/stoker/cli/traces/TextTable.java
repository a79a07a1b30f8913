package dev.stoker.cli.traces;

import dev.stoker.cli.Terminal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Columns aligned to the right, and a last one of any length aligned to the left. */
final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    TextTable(String... headings) {
        row((Object[]) headings);
    }

    /** A trace's texts come from outside, and must not steer the terminal. */
    static String printable(Object text) {
        return text.toString().replaceAll("\\p{Cc}", " ");
    }

    void row(Object... cells) {
        rows.add(Stream.of(cells).map(TextTable::printable).toList());
    }

    void print(Terminal terminal) {
        int[] widths = new int[rows.get(0).size() - 1];
        Arrays.setAll(
                widths,
                column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0));
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                terminal.out().print(" ".repeat(widths[column] - row.get(column).length()) + row.get(column) + "  ");
            }
            terminal.out().println(row.get(widths.length));
        }
    }
}
