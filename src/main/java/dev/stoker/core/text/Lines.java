package dev.stoker.core.text;

import java.util.ArrayList;
import java.util.List;

/** Helpers for text with LF line ends. */
public final class Lines {
    private Lines() {}

    /** Each line keeps its LF, so joining them gives the text back. Empty text has no lines. */
    public static List<String> split(String text) {
        List<String> lines = new ArrayList<>();
        int start = 0;
        while (start < text.length()) {
            int feed = text.indexOf('\n', start);
            int end = feed < 0 ? text.length() : feed + 1;
            lines.add(text.substring(start, end));
            start = end;
        }
        return lines;
    }

    public static String join(List<String> lines) {
        return String.join("", lines);
    }

    /** The text with its last line ended. Empty text stays empty. */
    public static String terminated(String text) {
        return text.isEmpty() || text.endsWith("\n") ? text : text + "\n";
    }

    /** The number, from 1, of the line that holds the offset. */
    public static int numberAt(String text, int offset) {
        int line = 1;
        for (int at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
            line++;
        }
        return line;
    }
}
