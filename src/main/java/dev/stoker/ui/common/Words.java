package dev.stoker.ui.common;

import java.util.Locale;

/** Small pieces of English. */
public final class Words {
    private Words() {}

    /** "1 file", "2 files": for nouns whose plural ends in s. */
    public static String count(long number, String noun) {
        return String.format(Locale.ENGLISH, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }
}
