package dev.stoker.core.text;

import java.util.ArrayList;
import java.util.List;

/** A diff as people read it: hunks of changed lines with a little context. */
public record UnifiedDiff(List<Hunk> hunks) {
    private static final int CONTEXT = 3;

    public enum Kind {
        SAME,
        REMOVED,
        ADDED
    }

    /** Line numbers start at 1, and are 0 on the side that lacks the line. The text has no line end. */
    public record Line(Kind kind, int oldNumber, int newNumber, String text) {}

    /** The span is the lines that the hunk covers, context included. */
    public record Hunk(Change span, List<Line> lines) {}

    public static UnifiedDiff between(String before, String after) {
        List<String> oldLines = Lines.split(before);
        List<String> newLines = Lines.split(after);
        List<Change> changes = Diff.between(oldLines, newLines);
        List<Hunk> hunks = new ArrayList<>();
        int first = 0;
        for (int i = 1; i <= changes.size(); i++) {
            if (i == changes.size()
                    || changes.get(i).oldStart() - changes.get(i - 1).oldEnd() > 2 * CONTEXT) {
                hunks.add(hunk(changes.subList(first, i), oldLines, newLines));
                first = i;
            }
        }
        return new UnifiedDiff(List.copyOf(hunks));
    }

    private static Hunk hunk(List<Change> changes, List<String> oldLines, List<String> newLines) {
        Change first = changes.get(0);
        Change last = changes.get(changes.size() - 1);
        int lead = Math.min(CONTEXT, first.oldStart());
        int trail = Math.min(CONTEXT, oldLines.size() - last.oldEnd());
        Change span = new Change(
                first.oldStart() - lead, last.oldEnd() + trail, first.newStart() - lead, last.newEnd() + trail);
        List<Change> untilEnd = new ArrayList<>(changes);
        untilEnd.add(new Change(span.oldEnd(), span.oldEnd(), span.newEnd(), span.newEnd()));
        List<Line> lines = new ArrayList<>();
        int oldAt = span.oldStart();
        int newAt = span.newStart();
        for (Change change : untilEnd) {
            for (; oldAt < change.oldStart(); oldAt++, newAt++) {
                lines.add(new Line(Kind.SAME, oldAt + 1, newAt + 1, withoutEnd(oldLines.get(oldAt))));
            }
            for (; oldAt < change.oldEnd(); oldAt++) {
                lines.add(new Line(Kind.REMOVED, oldAt + 1, 0, withoutEnd(oldLines.get(oldAt))));
            }
            for (; newAt < change.newEnd(); newAt++) {
                lines.add(new Line(Kind.ADDED, 0, newAt + 1, withoutEnd(newLines.get(newAt))));
            }
        }
        return new Hunk(span, List.copyOf(lines));
    }

    private static String withoutEnd(String line) {
        return line.endsWith("\n") ? line.substring(0, line.length() - 1) : line;
    }

    /** The hunks in the usual text form, without file headers. */
    public String format() {
        StringBuilder text = new StringBuilder();
        for (Hunk hunk : hunks) {
            Change span = hunk.span();
            text.append("@@ -" + range(span.oldStart(), span.oldEnd()) + " +" + range(span.newStart(), span.newEnd())
                    + " @@\n");
            for (Line line : hunk.lines()) {
                char sign = switch (line.kind()) {
                    case SAME -> ' ';
                    case REMOVED -> '-';
                    case ADDED -> '+';
                };
                text.append(sign).append(line.text()).append('\n');
            }
        }
        return text.toString();
    }

    private static String range(int start, int end) {
        return (start == end ? start : start + 1) + "," + (end - start);
    }
}
