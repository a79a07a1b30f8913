package dev.stoker.queues;

import dev.stoker.queues.job.Cause;
import dev.stoker.queues.job.QueuedJob;

/** The failures that have one cause. The example is the newest of them. */
public record FailureGroup(Cause cause, long count, long firstAt, QueuedJob example) {
    static final int MOST = 1000;

    public long lastAt() {
        return example.time();
    }

    FailureGroup plus(FailureGroup other) {
        return new FailureGroup(
                cause,
                count + other.count,
                Math.min(firstAt, other.firstAt),
                other.lastAt() > lastAt() ? other.example : example);
    }
}
