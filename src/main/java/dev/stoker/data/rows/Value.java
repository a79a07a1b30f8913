package dev.stoker.data.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;

/**
 * One cell, as the database writes it.
 *
 * @param text for binary values, in hexadecimal
 * @param fullSize the whole value's size in bytes if the text is only its beginning, and otherwise 0
 * @param secret it is never shown or exported
 */
public record Value(Kind kind, String text, long fullSize, boolean secret) {
    public static final Value NULL = of(Kind.NULL, "");
    public static final String MASK = "••••••••";

    public enum Kind {
        NULL,
        TEXT,
        NUMBER,
        BOOLEAN,
        BINARY
    }

    public static Value of(Kind kind, String text) {
        return new Value(kind, text, 0, false);
    }

    public boolean isNull() {
        return kind == Kind.NULL;
    }

    public boolean isCut() {
        return fullSize > 0;
    }

    /** All that was read of it, for an export or a viewer. */
    public String shown() {
        if (isNull()) {
            return "NULL";
        }
        return secret ? MASK : (kind == Kind.BINARY ? "0x" : "") + text + (isCut() ? "…" : "");
    }

    /** On one line, and with its size if that is not all of it. */
    public String brief() {
        int room = kind == Kind.BINARY ? 34 : 120;
        String whole = shown();
        if (whole.length() <= room && !isCut()) {
            return oneLine(whole);
        }
        long bytes = isCut() ? fullSize : kind == Kind.BINARY ? text.length() / 2 : text.getBytes(UTF_8).length;
        String start = whole.substring(
                0, whole.offsetByCodePoints(0, Math.min(room, whole.codePointCount(0, whole.length()) - 1)));
        return String.format(Locale.ROOT, "%s… (%,d bytes)", oneLine(start), bytes);
    }

    @Override
    public String toString() {
        return brief();
    }

    private static String oneLine(String text) {
        return text.replaceAll("\\R", " ↵ ").replace('\t', ' ').replaceAll("\\p{Cc}", "·");
    }
}
