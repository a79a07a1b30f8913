package dev.stoker.traces.store;

import dev.stoker.traces.model.Format;
import dev.stoker.traces.profile.Unit;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A stored trace as lists show it.
 *
 * @param at when it was recorded, or else when it was stored
 * @param cost how long it took, in the unit; null for a Perfbase upload
 */
public record TraceSummary(
        long id,
        Instant at,
        String action,
        String source,
        String status,
        boolean failed,
        String user,
        String environment,
        String version,
        Format format,
        @Nullable Long cost,
        Unit unit,
        int queries,
        boolean incomplete) {
    public String costText() {
        return cost == null ? "–" : unit.format(cost);
    }
}
