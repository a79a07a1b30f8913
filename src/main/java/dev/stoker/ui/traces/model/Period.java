package dev.stoker.ui.traces.model;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** How far back the lists look. */
public enum Period {
    ANY("Any time", null),
    QUARTER_HOUR("Last 15 minutes", Duration.ofMinutes(15)),
    HOUR("Last hour", Duration.ofHours(1)),
    DAY("Last 24 hours", Duration.ofDays(1)),
    WEEK("Last 7 days", Duration.ofDays(7)),
    MONTH("Last 30 days", Duration.ofDays(30));

    private final String label;
    private final @Nullable Duration length;

    Period(String label, @Nullable Duration length) {
        this.label = label;
        this.length = length;
    }

    public String label() {
        return label;
    }

    /** To the minute, so that a list is not read again every time it is asked. */
    @Nullable
    Instant start(Instant now) {
        return length == null ? null : now.minus(length).truncatedTo(ChronoUnit.MINUTES);
    }
}
