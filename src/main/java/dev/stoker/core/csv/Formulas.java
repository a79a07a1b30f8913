package dev.stoker.core.csv;

import java.util.regex.Pattern;

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe stands before it. */
final class Formulas {
    private static final String SIGNS = "=+-@＝＋－＠";
    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

    private Formulas() {}

    static String guard(String text) {
        return needsGuard(text) ? "'" + text : text;
    }

    static String unguard(String cell) {
        return cell.startsWith("'") && needsGuard(cell.substring(1)) ? cell.substring(1) : cell;
    }

    /** Text that only looks guarded is guarded too, so that reading it back loses nothing. */
    private static boolean needsGuard(String text) {
        int at = 0;
        while (at < text.length() && (text.charAt(at) == '\'' || Character.isWhitespace(text.charAt(at)))) {
            at++;
        }
        return at < text.length()
                && SIGNS.indexOf(text.charAt(at)) >= 0
                && !NEGATIVE_NUMBER.matcher(text).matches();
    }
}
