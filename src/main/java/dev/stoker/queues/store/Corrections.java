package dev.stoker.queues.store;

import dev.stoker.queues.job.JobState;
import java.util.EnumMap;
import java.util.Map;

/** Gathers what reading the jobs adds to, and takes from, the quick totals. */
public final class Corrections {
    private final Map<JobState, Long> changes = new EnumMap<>(JobState.class);

    public void add(JobState state, long count) {
        changes.merge(state, count, Long::sum);
    }

    /** Returns true, so that a scan goes on. */
    public boolean move(JobState countedAs, long times, JobState actual) {
        add(countedAs, -times);
        add(actual, 1);
        return true;
    }

    public Map<JobState, Long> asMap() {
        return changes;
    }
}
