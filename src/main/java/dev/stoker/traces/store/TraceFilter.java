package dev.stoker.traces.store;

import java.time.Instant;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which stored traces are meant. Null times leave that end open. */
public record TraceFilter(
        Map<Field, String> values,
        @Nullable Instant from,
        @Nullable Instant to) {
    public static final TraceFilter ALL = new TraceFilter(Map.of(), null, null);

    /** As a status: an exception, a status in the 500s, or an exit code other than 0. */
    public static final String FAILED = "failed";

    public enum Field {
        ACTION,
        SOURCE,
        /** Also takes a class such as {@code 5xx}, and {@link #FAILED}. */
        STATUS,
        USER,
        ENVIRONMENT,
        VERSION;

        String column() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** An empty value matches all. */
    public TraceFilter with(Field field, String value) {
        Map<Field, String> changed = new EnumMap<>(Field.class);
        changed.putAll(values);
        changed.compute(field, (key, old) -> value.isEmpty() ? null : value);
        return new TraceFilter(Collections.unmodifiableMap(changed), from, to);
    }

    public TraceFilter between(@Nullable Instant start, @Nullable Instant end) {
        return new TraceFilter(values, start, end);
    }

    public String get(Field field) {
        return values.getOrDefault(field, "");
    }

    /** A condition with a placeholder for each value that it adds to the list. */
    String condition(List<Object> parameters) {
        StringBuilder sql = new StringBuilder("at BETWEEN ? AND ?");
        parameters.add(from == null ? Long.MIN_VALUE : from.toEpochMilli());
        parameters.add(to == null ? Long.MAX_VALUE : to.toEpochMilli());
        values.forEach((field, value) -> {
            if (field == Field.STATUS && value.equalsIgnoreCase(FAILED)) {
                sql.append(" AND failed");
            } else if (field == Field.STATUS && value.matches("(?i)\\dxx")) {
                sql.append(" AND source <> 'console' AND status LIKE ?");
                parameters.add(value.charAt(0) + "__");
            } else {
                sql.append(" AND ").append(field.column()).append(" = ?");
                parameters.add(value);
            }
        });
        return sql.toString();
    }
}
