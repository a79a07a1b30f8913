package dev.stoker.queues;

import dev.stoker.queues.job.Cause;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.QueuedJob;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which of a queue's jobs are meant.
 *
 * @param search looked for in the id, type, payload and error, in any letter case
 * @param ids empty for any
 * @param cause the {@link Cause#key()} of a group of failures, or empty
 * @param olderThan seconds since a job was created, or failed; 0 for any age
 * @param horizon leaves out the failures that came after it
 */
public record JobFilter(
        Set<JobState> states,
        String search,
        Set<String> ids,
        String cause,
        long olderThan,
        @Nullable Horizon horizon) {
    /** What expiry takes unless told otherwise. Jobs that are not due yet have had no chance to run, and are spared. */
    public static final Set<JobState> EXPIRING = Set.of(JobState.READY, JobState.STUCK, JobState.ORPHAN, JobState.DONE);

    /** The newest failure at the moment that a list was read. */
    public record Horizon(long order, long time, long fingerprint) {}

    public static JobFilter of(Collection<JobState> states) {
        return new JobFilter(Set.copyOf(states), "", Set.of(), "", 0, null);
    }

    public static JobFilter of(JobState... states) {
        return of(List.of(states));
    }

    public JobFilter searching(String text) {
        return new JobFilter(states, text.strip(), ids, cause, olderThan, horizon);
    }

    public JobFilter withIds(Collection<String> chosen) {
        return new JobFilter(states, search, Set.copyOf(chosen), cause, olderThan, horizon);
    }

    public JobFilter causedBy(String key) {
        return new JobFilter(states, search, ids, key, olderThan, horizon);
    }

    public JobFilter olderThan(long seconds) {
        return new JobFilter(states, search, ids, cause, seconds, horizon);
    }

    public JobFilter upTo(@Nullable Horizon seen) {
        return new JobFilter(states, search, ids, cause, olderThan, seen);
    }

    /** Whether the counts by state are enough to count it. */
    public boolean isByStateOnly() {
        return search.isEmpty() && ids.isEmpty() && cause.isEmpty() && olderThan == 0;
    }

    /** Leaves the states to the storage. */
    Predicate<QueuedJob> matcher(long now) {
        Pattern text = Pattern.compile(search, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        return job -> (ids.isEmpty() || ids.contains(job.id()))
                && (olderThan == 0 || (job.since() > 0 && now - job.since() > olderThan))
                && (cause.isEmpty() || Cause.of(job).key().equals(cause))
                && (search.isEmpty() || mentions(job, text));
    }

    /** The payload is also searched as it is shown, since PHP escapes slashes and letters outside ASCII. */
    private boolean mentions(QueuedJob job, Pattern text) {
        return Stream.of(job.id(), job.type(), job.payload(), job.error())
                        .anyMatch(part -> text.matcher(part).find())
                || ((job.payload().contains("\\") || search.contains(": "))
                        && text.matcher(PhpJson.readable(job.payload())).find());
    }
}
