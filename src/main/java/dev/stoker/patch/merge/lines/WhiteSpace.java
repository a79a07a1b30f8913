package dev.stoker.patch.merge.lines;

import dev.stoker.core.text.Lines;

/** Small questions about white space. */
public final class WhiteSpace {
    private WhiteSpace() {}

    public static String without(String text) {
        char[] kept = text.toCharArray();
        int length = 0;
        for (char character : kept) {
            if (character > ' ') {
                kept[length++] = character;
            }
        }
        return new String(kept, 0, length);
    }

    public static int lineBreaks(String text) {
        return Lines.numberAt(text, text.length()) - 1;
    }

    /** The spaces and tabs that start at the offset. */
    public static String indentAt(String text, int offset) {
        int end = offset;
        while (end < text.length() && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
            end++;
        }
        return text.substring(offset, end);
    }

    /** The text on one line, cut short to fit in a sentence. */
    public static String brief(String text) {
        String line = String.join(" ", text.strip().split("\\s+", -1));
        return line.length() > 80 ? line.substring(0, 79) + "…" : line;
    }
}
