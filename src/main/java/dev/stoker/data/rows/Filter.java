package dev.stoker.data.rows;

import dev.stoker.core.StokerException;
import dev.stoker.data.schema.DataColumn;
import dev.stoker.data.schema.DataTable;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A condition on one column, tested by the server. */
public record Filter(String column, Operator operator, String value) {
    private static final Pattern WRITTEN =
            Pattern.compile("(?s)\\s*(.+?)\\s*(?:(!=|<=|>=|[=<>~^])\\s*(.*)|\\s(?i:(is null|is not null))\\s*)");

    public enum Operator {
        IS("=", "is"),
        IS_NOT("!=", "is not"),
        CONTAINS("~", "contains"),
        STARTS_WITH("^", "starts with"),
        LESS("<", "is less than"),
        AT_MOST("<=", "is at most"),
        MORE(">", "is more than"),
        AT_LEAST(">=", "is at least"),
        IS_NULL("is null", "is NULL"),
        IS_NOT_NULL("is not null", "is not NULL");

        private final String symbol;
        private final String words;

        Operator(String symbol, String words) {
            this.symbol = symbol;
            this.words = words;
        }

        public String words() {
            return words;
        }

        public boolean takesValue() {
            return this != IS_NULL && this != IS_NOT_NULL;
        }

        /** It looks into the value's text, whatever the column's type. */
        public boolean matchesText() {
            return this == CONTAINS || this == STARTS_WITH;
        }
    }

    /** Reads the command line's form, such as {@code total>=20} or {@code paid_at is null}. */
    public static Filter parse(String written) {
        Matcher parts = WRITTEN.matcher(written);
        if (!parts.matches()) {
            throw new StokerException(
                    "\"" + written + "\" is not a filter.",
                    "Write a column, one of = != < <= > >= ~ (contains) ^ (starts with), and a value; or \"COLUMN is null\".");
        }
        String symbol = Objects.requireNonNullElse(parts.group(2), parts.group(4));
        Operator operator = Stream.of(Operator.values())
                .filter(each -> each.symbol.equalsIgnoreCase(symbol))
                .findFirst()
                .orElseThrow();
        return new Filter(parts.group(1), operator, Objects.requireNonNullElse(parts.group(3), ""));
    }

    /** Refuses a filter that this table cannot answer. */
    public void check(DataTable table) {
        DataColumn tested = table.column(column);
        if (operator.takesValue() && Masking.hides(table, tested)) {
            throw new StokerException(column + " is masked, so it cannot be searched.", "Filter by another column.");
        }
        if (operator.takesValue() && !operator.matchesText()) {
            Values.parse(tested, value);
        }
    }

    public String describe() {
        return column + " " + operator.words + (operator.takesValue() ? " " + (value.isEmpty() ? "empty" : value) : "");
    }
}
