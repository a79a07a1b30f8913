package dev.stoker.campaigns.store;

import dev.stoker.core.StokerException;

/** The widths of Courier's columns. SQLite would accept more, and MySQL may cut text short without a word. */
public final class Limits {
    private Limits() {}

    public static boolean fits(String text, int characters) {
        return text.codePointCount(0, text.length()) <= characters && text.indexOf('\0') < 0;
    }

    /** The text without blanks around it. The name reads like "The subject". */
    public static String optional(String name, String text, int characters) {
        if (!fits(text.strip(), characters)) {
            throw new StokerException(name + " is longer than " + characters + " characters.", "Shorten it.");
        }
        return text.strip();
    }

    public static String required(String name, String text, int characters) {
        if (text.isBlank()) {
            throw new StokerException(name + " is empty.", "Fill it in.");
        }
        return optional(name, text, characters);
    }

    public static String cut(String text, int characters) {
        return text.codePoints()
                .filter(character -> character != 0)
                .limit(characters)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }
}
