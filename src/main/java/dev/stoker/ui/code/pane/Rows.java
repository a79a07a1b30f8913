package dev.stoker.ui.code.pane;

import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.StyledLine;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A file as it stands on the screen: a row for each line, but one row for all the lines of a fold. */
public final class Rows {
    private static final StyledLine BLANK = StyledLine.plain("");

    private final List<StyledLine> lines;
    private final List<LineRange> folds;
    private final int[] firstLines;

    /** The folds are in order, and each holds at least two lines. */
    public Rows(List<StyledLine> lines, List<LineRange> folds) {
        this.lines = lines;
        this.folds = folds;
        firstLines = new int
                [lines.size()
                        + 1
                        - folds.stream().mapToInt(fold -> fold.size() - 1).sum()];
        int fold = 0;
        for (int row = 1; row < firstLines.length; row++) {
            int line = firstLines[row - 1];
            boolean folded = fold < folds.size() && folds.get(fold).start() == line;
            firstLines[row] = folded ? folds.get(fold++).end() : line + 1;
        }
    }

    public int size() {
        return firstLines.length - 1;
    }

    /** The row that shows or hides the line. The end of the file gives {@link #size()}. */
    public int rowOf(int line) {
        int found = Arrays.binarySearch(firstLines, line);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }

    /** The first line of the row. Rows outside the file give its start or end. */
    public int lineOf(int row) {
        return firstLines[Math.max(0, Math.min(row, size()))];
    }

    public boolean isFold(int row) {
        return lineOf(row + 1) - lineOf(row) > 1;
    }

    public List<StyledLine> lines() {
        return lines;
    }

    List<LineRange> folds() {
        return folds;
    }

    /** An empty file still has one row to type in. */
    List<StyledLine> shown() {
        return IntStream.range(0, Math.max(1, size()))
                .mapToObj(row -> row == size() || isFold(row) ? BLANK : lines.get(lineOf(row)))
                .toList();
    }
}
