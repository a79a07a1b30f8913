package dev.stoker.queues.job;

import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;

/**
 * A queue's counts at one moment of the server's clock.
 *
 * @param oldestWait seconds for which the longest-waiting ready job has been due
 * @param arrived jobs still stored that became due since the moment that the caller named
 */
public record Totals(long now, Map<JobState, Long> counts, long oldestWait, long arrived) {
    public long count(JobState state) {
        return counts.getOrDefault(state, 0L);
    }

    public long count(Collection<JobState> states) {
        return states.stream().mapToLong(this::count).sum();
    }

    public long all() {
        return count(counts.keySet());
    }

    public Totals corrected(Map<JobState, Long> corrections) {
        Map<JobState, Long> sum = new EnumMap<>(JobState.class);
        counts.forEach((state, count) -> sum.put(state, Math.max(0, count + corrections.getOrDefault(state, 0L))));
        return new Totals(now, sum, oldestWait, arrived);
    }
}
