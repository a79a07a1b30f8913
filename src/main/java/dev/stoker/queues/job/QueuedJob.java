package dev.stoker.queues.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;

/**
 * A job as it was read. Text that a package does not store is empty, and such a number is 0.
 *
 * @param payload the job's data as text, with every digit as stored; for an unreadable job, whatever is stored
 * @param time when it is due; or when it was taken or failed, if that is its state and is stored
 * @param readable whether it has what a worker needs
 */
public record QueuedJob(
        String queue,
        String id,
        JobState state,
        String type,
        String payload,
        String priority,
        long attempts,
        long maxAttempts,
        long createdAt,
        long time,
        String error,
        boolean readable,
        Stored stored) {

    public static QueuedJob unreadable(String queue, String id, JobState state, long time, Stored stored) {
        return new QueuedJob(queue, id, state, "", stored.text(), "", 0, 0, 0, time, "", false, stored);
    }

    /** What expiry goes by. */
    public long since() {
        return state.isFailure() || createdAt == 0 ? time : createdAt;
    }

    /** The same for as long as the job stays in its place, and different for two failures of one job. */
    public Object identity() {
        return List.of(stored.place(), stored.key().length() == 0 ? stored.fingerprint() : stored.key());
    }

    /** What is stored about it besides its id, payload and error, by name. */
    public Map<String, String> facts(LongFunction<String> moment) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Type", type);
        facts.put("Priority", priority);
        facts.put(
                "Attempts",
                maxAttempts > 0
                        ? attempts + " of " + maxAttempts + " failed"
                        : attempts > 0 ? attempts + " failed" : "");
        facts.put("Created", createdAt == 0 ? "" : moment.apply(createdAt));
        facts.put(
                state.isFailure()
                        ? "Failed"
                        : state == JobState.PROCESSING || state == JobState.STUCK ? "Taken" : "Due",
                time == 0 ? "" : moment.apply(time));
        facts.values().removeIf(String::isEmpty);
        return facts;
    }

    public String errorSummary() {
        return error.lines().findFirst().orElse("");
    }
}
