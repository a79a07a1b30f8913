package dev.stoker.queues.store;

import dev.stoker.core.Progress;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.QueuedJob;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Which jobs to read. Failures come newest first unless {@code oldestFirst} is set.
 *
 * @param priorities of the waiting jobs, in the order to read them; empty for all
 */
public record Scan(
        String queue, Set<JobState> states, long now, boolean oldestFirst, List<String> priorities, Progress progress) {
    public Scan(String queue, Set<JobState> states, long now, boolean oldestFirst, Progress progress) {
        this(queue, states, now, oldestFirst, List.of(), progress);
    }

    public boolean wants(JobState... any) {
        return Stream.of(any).anyMatch(states::contains);
    }

    /** Passes on only the jobs in the wanted states. */
    public Predicate<QueuedJob> wanted(Predicate<QueuedJob> visitor) {
        return job -> !states.contains(job.state()) || visitor.test(job);
    }
}
