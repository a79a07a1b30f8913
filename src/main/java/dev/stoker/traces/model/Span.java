package dev.stoker.traces.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A timed step of a run, such as a query or a view.
 *
 * @param parentId empty at the top
 * @param start nanoseconds since the epoch
 * @param query whether the name is SQL; its literals are masked
 * @param file where the step was started from, or empty
 */
public record Span(
        String id,
        String parentId,
        String name,
        boolean query,
        long start,
        long duration,
        String file,
        int line,
        Map<String, String> attributes) {
    /** The attribute that a failed span has. */
    public static final String ERROR = "error";

    public Span {
        name = query ? SqlShape.of(name) : name;
        duration = Math.max(0, duration);
        attributes = Collections.unmodifiableMap(new TreeMap<>(attributes));
    }

    /** A span that is yet to be placed by {@link Spans#nestByTime}. */
    public static Span timed(String name, boolean query, long start, long duration, String file, int line) {
        return new Span("", "", name, query, start, duration, file, line, Map.of());
    }

    public long end() {
        return start + duration;
    }

    Span placed(String newId, String newParentId) {
        return new Span(newId, newParentId, name, query, start, duration, file, line, attributes);
    }
}
