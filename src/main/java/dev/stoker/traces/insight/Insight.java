package dev.stoker.traces.insight;

import dev.stoker.traces.profile.Frame;
import org.jspecify.annotations.Nullable;

/**
 * Something a trace shows, in plain words.
 *
 * @param code the SQL or the chain of calls that it is about
 * @param place the line to look at, where the trace has one
 */
public record Insight(
        Kind kind,
        String title,
        String advice,
        String code,
        long cost,
        @Nullable Frame place) {
    public enum Kind {
        FAILURE,
        N_PLUS_ONE,
        SLOW_QUERY,
        HOT_PATH
    }
}
