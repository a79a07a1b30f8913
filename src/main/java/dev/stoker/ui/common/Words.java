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
}
