package dev.stoker.ui.code.pane;

import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.Position;
import dev.stoker.ui.code.StyledLine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A file as it stands on the screen: a row for each line, several for a wrapped line, and one for a whole fold. */
public final class Rows {
    /** The width without wrapping. Minified code is still broken here, because a longer row is slow to draw. */
    public static final int UNWRAPPED = 4_000;

    static final int TAB_SIZE = 4;

    private static final String BREAK_AFTER = " ,([/\\";
    private static final StyledLine BLANK = StyledLine.plain("");

    private final List<StyledLine> lines;
    private final List<LineRange> folds;
    private final int width;

    /** Where each row starts, and lastly the end of the file. */
    private final List<Position> starts = new ArrayList<>();

    private final int[] firstRows;

    /**
     * @param folds in order; each holds at least two lines
     * @param width how many characters fit in a row
     */
    public Rows(List<StyledLine> lines, List<LineRange> folds, int width) {
        this.lines = lines;
        this.folds = folds;
        this.width = width;
        firstRows = new int[lines.size() + 1];
        int fold = 0;
        int line = 0;
        while (line < lines.size()) {
            int row = starts.size();
            starts.add(new Position(line, 0));
            boolean folded = fold < folds.size() && folds.get(fold).start() == line;
            if (!folded) {
                wrap(line);
            }
            int next = folded ? folds.get(fold++).end() : line + 1;
            while (line < next) {
                firstRows[line++] = row;
            }
        }
        firstRows[lines.size()] = starts.size();
        starts.add(new Position(lines.size(), 0));
    }

    /** Breaks between words where that leaves the row at least half full. */
    private void wrap(int line) {
        String text = lines.get(line).text();
        int start = 0;
        int gap = 0;
        int cells = 0;
        int at = 0;
        while (at < text.length() && text.length() * TAB_SIZE > width) {
            int character = text.codePointAt(at);
            cells += cellsOf(character);
            if (cells > width && at > start) {
                start = gap > start ? gap : at;
                starts.add(new Position(line, start));
                at = start;
                cells = 0;
            } else {
                at += Character.charCount(character);
                if (cells > width / 2 && BREAK_AFTER.indexOf(character) >= 0) {
                    gap = at;
                }
            }
        }
    }

    /** Never too few: any character outside Latin scripts may be a wide one. */
    static int cellsOf(int character) {
        return character == '\t' ? TAB_SIZE : character < 0x1100 ? 1 : 2;
    }

    public int size() {
        return starts.size() - 1;
    }

    /** The first row of the line, or the fold that hides it. The end of the file gives {@link #size()}. */
    public int rowOf(int line) {
        return firstRows[Math.max(0, Math.min(line, lines.size()))];
    }

    /** A position where a line is broken belongs to the later row. */
    public int rowOf(Position position) {
        int row = rowOf(position.line());
        while (row < size() && lineOf(row + 1) == position.line() && columnOf(row + 1) <= position.column()) {
            row++;
        }
        return row;
    }

    int lastRowOf(int line) {
        return Math.max(rowOf(line), rowOf(line + 1) - 1);
    }

    /** The first line of the row. Rows outside the file give its start or end. */
    public int lineOf(int row) {
        return startOf(row).line();
    }

    /** Above 0 for a row that continues a wrapped line. */
    public int columnOf(int row) {
        return startOf(row).column();
    }

    private Position startOf(int row) {
        return starts.get(Math.max(0, Math.min(row, size())));
    }

    public boolean isFold(int row) {
        return lineOf(row + 1) - lineOf(row) > 1;
    }

    public List<StyledLine> lines() {
        return lines;
    }

    public int width() {
        return width;
    }

    boolean isWrapped() {
        return width < UNWRAPPED;
    }

    List<LineRange> folds() {
        return folds;
    }

    /** An empty file still has one row to type in. */
    List<StyledLine> shown() {
        return IntStream.range(0, Math.max(1, size())).mapToObj(this::shown).toList();
    }

    StyledLine shown(int row) {
        if (row >= size() || isFold(row)) {
            return BLANK;
        }
        StyledLine line = lines.get(lineOf(row));
        int end = columnOf(row + 1);
        return line.part(columnOf(row), end == 0 ? line.text().length() : end);
    }
}
