package dev.stoker.ui.common;

import java.util.Locale;

/** Small pieces of English. */
public final class Words {
    private Words() {}

    /** "1 file", "2 files": for nouns whose plural ends in s. */
    public static String count(long number, String noun) {
        return number(number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** With commas between the thousands. */
    public static String number(long value) {
        return String.format(Locale.ENGLISH, "%,d", value);
    }

    /** A longer text ends in an ellipsis. */
    public static String cut(String text, int longest) {
        return text.length() > longest ? text.substring(0, longest) + "…" : text;
    }

    /** For a row or a cell. */
    public static String oneLine(String text, int longest) {
        return cut(text, longest).replaceAll("\\s+", " ");
    }
}
