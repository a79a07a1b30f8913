package dev.stoker.ui.patch.conflict.model;

import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.code.Position;
import java.util.List;

/** Turns an edit of characters into one of whole lines, touching no line that it need not. */
public final class Typing {
    private Typing() {}

    public static ResultText apply(ResultText result, Position from, Position to, String text) {
        List<String> lines = result.lines();
        if (from.equals(to) && text.isEmpty()) {
            return result;
        }
        if (lines.isEmpty()) {
            return result.replace(new LineRange(0, 0), split(text));
        }
        String head = lines.get(from.line()).substring(0, from.column()) + text;
        String tail = lines.get(to.line()).substring(to.column());
        boolean joinsTwoLines = head.length() == lines.get(from.line()).length()
                && text.isEmpty()
                && to.equals(new Position(from.line() + 1, 0));
        if (joinsTwoLines && (isOpen(result, from.line()) || isOpen(result, to.line()))) {
            // One Backspace too many must not decide a conflict: only a blank line beside it may go.
            int other = isOpen(result, from.line()) ? to.line() : from.line();
            boolean blank = lines.get(other).isEmpty() && !isOpen(result, other);
            return blank ? result.replace(LineRange.sized(other, 1), List.of()) : result;
        }
        boolean wholeLines = to.column() == 0 && (head.isEmpty() || head.endsWith("\n"));
        if (wholeLines && from.equals(to) && isOpen(result, to.line())) {
            return result.replace(LineRange.sized(to.line(), 1), ResultText.linesOf(head));
        }
        if (wholeLines) {
            return result.replace(new LineRange(from.line(), to.line()), ResultText.linesOf(head));
        }
        LineRange touched = new LineRange(from.line(), to.line() + 1);
        boolean allDeleted = touched.size() == lines.size() && head.isEmpty() && tail.isEmpty();
        return result.replace(touched, allDeleted ? List.of() : split(head + tail));
    }

    /** One character typed or deleted within a line. */
    public static boolean isKeystroke(Position from, Position to, String text) {
        return from.line() == to.line() && text.length() <= 1 && !text.equals("\n");
    }

    public static Position caretAfter(Position from, String text) {
        List<String> typed = split(text);
        int lastLength = typed.get(typed.size() - 1).length();
        return new Position(
                from.line() + typed.size() - 1, typed.size() == 1 ? from.column() + lastLength : lastLength);
    }

    private static boolean isOpen(ResultText result, int line) {
        return result.find(place -> place.open() && place.lines().contains(line))
                .isPresent();
    }

    private static List<String> split(String text) {
        return List.of(text.split("\n", -1));
    }
}
