package dev.stoker.data.rows;

import dev.stoker.core.StokerException;
import dev.stoker.data.schema.DataColumn;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads what a user typed as a value of a column. */
public final class Values {
    private static final Pattern INTEGER = Pattern.compile("[-+]?\\d{1,40}");
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,200}(\\.\\d{0,200})?|\\.\\d{1,200})([eE][-+]?\\d{1,3})?");
    private static final Pattern DATE = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)([ T]([01]\\d|2[0-3]):[0-5]\\d(:[0-5]\\d(\\.\\d+)?)?(Z|[-+]\\d\\d(:?\\d\\d)?)?)?");
    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(-?\\p{XDigit}{4}){3}-?\\p{XDigit}{12}");

    private Values() {}

    public static Value parse(DataColumn column, String typed) {
        return tryParse(column, typed).orElseThrow(() -> {
            String expected = switch (column.kind()) {
                case INTEGER -> "a whole number";
                case DECIMAL -> "a number such as 12.50";
                case BOOLEAN -> "true or false";
                case DATE -> "a date such as 2026-01-31 or 2026-01-31 14:30:00";
                case BINARY -> "hexadecimal digits after 0x";
                case TEXT, OTHER -> "a UUID";
            };
            return new StokerException(
                    "\"" + typed + "\" does not fit " + column.name() + " (" + column.type() + ").",
                    "Enter " + expected + ".");
        });
    }

    /** Empty when the column cannot hold it. */
    static Optional<Value> tryParse(DataColumn column, String typed) {
        String text = typed.strip();
        String lower = text.toLowerCase(Locale.ROOT);
        return switch (column.kind()) {
            case INTEGER -> when(INTEGER.matcher(text).matches(), Value.Kind.NUMBER, text.replaceFirst("^\\+", ""));
            case DECIMAL -> when(DECIMAL.matcher(text).matches(), Value.Kind.NUMBER, text.replaceFirst("^\\+", ""));
            case BOOLEAN ->
                when(lower.matches("true|false|1|0"), Value.Kind.BOOLEAN, String.valueOf(lower.matches("true|1")));
            case DATE -> when(isDate(text), Value.Kind.TEXT, text.replace('T', ' '));
            case BINARY ->
                when(
                        lower.matches("0x\\p{XDigit}*") && lower.length() % 2 == 0,
                        Value.Kind.BINARY,
                        lower.replaceFirst("^0x", ""));
            case TEXT -> Optional.of(Value.of(Value.Kind.TEXT, typed));
            // An SQLite column without a type converts nothing, so 1 and '1' differ in it.
            case OTHER ->
                when(
                        !column.type().equalsIgnoreCase("uuid")
                                || UUID_TEXT.matcher(typed).matches(),
                        column.type().isEmpty() && typed.matches("0|-?[1-9]\\d{0,17}")
                                ? Value.Kind.NUMBER
                                : Value.Kind.TEXT,
                        typed);
        };
    }

    private static boolean isDate(String text) {
        Matcher date = DATE.matcher(text);
        try {
            return date.matches()
                    && (text.startsWith("0000-00-00")
                            || LocalDate.parse(date.group(1)).getYear() > 0);
        } catch (DateTimeParseException noSuchDay) {
            return false;
        }
    }

    private static Optional<Value> when(boolean fits, Value.Kind kind, String text) {
        return fits ? Optional.of(Value.of(kind, text)) : Optional.empty();
    }
}
