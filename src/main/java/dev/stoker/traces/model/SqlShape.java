package dev.stoker.traces.model;

import java.util.Optional;
import java.util.regex.Pattern;

/** SQL with its values replaced by {@code ?}: queries that differ only in values are equal, and no value is kept. */
public final class SqlShape {
    private static final Pattern VALUE = Pattern.compile(
            "(?<![\\w$.:])(0x\\p{XDigit}++|\\d++(\\.\\d*+)?([eE][-+]?\\d++)?|\\$\\d++|:[A-Za-z_][\\w.]*+:?)(?!\\w)");
    private static final Pattern SIGN = Pattern.compile("(?<=[=<>(,] ?)-\\?");
    private static final Pattern LIST = Pattern.compile("\\( ?\\?(?: ?, ?\\?)*+ ?\\)");
    private static final Pattern ROWS = Pattern.compile("\\(\\?\\)(?: ?, ?\\(\\?\\))++");

    /** Double quotes hold a name in standard SQL and a text in MySQL. Where the first one stands tells which. */
    private static final Pattern MYSQL_TEXT =
            Pattern.compile("(?is)[^\"]*?(?:`|(?:[=<>]|\\b(?:like|in|values)\\b)[\\s(?,\\d]*+\"[^\"]*+\"(?!\\.))");

    private static final Pattern DOUBLE_QUOTED = Pattern.compile("(?s)(?:\"(?:[^\"\\\\]++|\\\\.)*+\"?)++");

    private SqlShape() {}

    public static String of(String sql) {
        // A backslash escapes a quote in MySQL only. The reading under which every string ends is the right one.
        String text = withoutStrings(sql, sql.indexOf('`') >= 0)
                .or(() -> withoutStrings(sql, sql.indexOf('`') < 0))
                .orElseGet(() -> sql.substring(0, sql.indexOf('\'')) + "?");
        text = MYSQL_TEXT.matcher(text).lookingAt()
                ? DOUBLE_QUOTED.matcher(text).replaceAll("?")
                : text;
        text = VALUE.matcher(text.replaceAll("\\s+", " ").strip()).replaceAll("?");
        text = LIST.matcher(SIGN.matcher(text).replaceAll("?")).replaceAll("(?)");
        return ROWS.matcher(text).replaceAll("(?)");
    }

    private static Optional<String> withoutStrings(String sql, boolean backslashEscapes) {
        StringBuilder text = new StringBuilder();
        boolean inside = false;
        for (int at = 0; at < sql.length(); at++) {
            char letter = sql.charAt(at);
            if (inside && ((letter == '\\' && backslashEscapes) || sql.startsWith("''", at))) {
                at++;
            } else if (letter == '\'') {
                inside = !inside;
                text.append(inside ? "?" : "");
            } else if (!inside) {
                text.append(letter);
            }
        }
        return inside ? Optional.empty() : Optional.of(text.toString());
    }
}
