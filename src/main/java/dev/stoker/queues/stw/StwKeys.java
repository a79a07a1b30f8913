package dev.stoker.queues.stw;

import java.util.List;

/** The six keys of a queue. Its name is used as it is, colons and all. */
record StwKeys(String queue, String jobs, String processing, String failed, String lost, String missingAttempts) {
    static final String JOBS = ":jobs";
    static final String FAILED = ":failed";

    static StwKeys of(String queue) {
        return new StwKeys(
                queue,
                queue + JOBS,
                queue + ":processing",
                queue + FAILED,
                queue + ":lost",
                queue + ":missing_attempts");
    }

    /** In the order that {@code keys.lua} expects. */
    List<String> all() {
        return List.of(queue, jobs, processing, failed, lost, missingAttempts);
    }
}
