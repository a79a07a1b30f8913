package dev.stoker.queues.store;

import dev.stoker.core.Progress;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.NewJob;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.RetryOptions;
import dev.stoker.queues.job.Totals;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One package's storage. Times are Unix seconds that the caller takes from {@link #now()}. Each write changes a job
 * only if it is still as it was read, and does so in one step.
 */
public interface QueueStore {
    Traits traits();

    /** The server's clock. */
    long now();

    /** The queues in storage, and those of the named ones that are not another program's keys. */
    NavigableSet<String> discover(Collection<String> named, Progress progress);

    /** Quick at any size, because it tells states apart only as far as it can without reading the jobs. */
    Totals totals(String queue, long now, long arrivalsSince);

    /** Reads the jobs, and says what must be added to the {@link #totals} to make them exact. */
    Map<JobState, Long> corrections(String queue, long now, Progress progress);

    /** Shows jobs to the visitor until it returns false. Waiting jobs come in the order that they will run in. */
    void scan(Scan scan, Predicate<QueuedJob> visitor);

    /** Those that workers take from, first to last. Empty if the package has none. */
    List<String> priorities(String queue);

    /** What the user should know of this job beyond its state. */
    List<String> warnings(QueuedJob job);

    /** Refuses a queue that the package would refuse, or whose keys are another program's. */
    void checkQueue(String queue);

    /** Gives a check that refuses a job that the package's workers could not run. */
    Consumer<NewJob> validator(String queue);

    /** Returns the ids, where the storage tells them. */
    List<String> publish(String queue, List<NewJob> batch, long now);

    void retry(String queue, List<QueuedJob> failed, RetryOptions options, long now, Tally tally);

    /** Makes waiting, taken and orphaned jobs ready. */
    void requeue(String queue, List<QueuedJob> jobs, long now, Tally tally);

    void delete(String queue, List<QueuedJob> jobs, Tally tally);

    void clear(String queue);

    /** Empty if another worker was quicker. */
    Optional<QueuedJob> take(QueuedJob ready, long now);

    /** Ends an attempt as the package's worker does; it succeeded if there is no failure. */
    Settled settle(QueuedJob taken, @Nullable Failure failure, long now);

    /**
     * What sets a package apart for the user.
     *
     * @param types the job types that workers know; empty if any is allowed
     * @param clearKeepsFailures as the package's own clear does
     * @param expires whether the application can delete jobs by their creation time
     * @param retryTarget the handler in which a retried job starts anew; empty where it keeps its id and attempts
     */
    record Traits(
            List<JobState> states,
            List<String> types,
            boolean clearKeepsFailures,
            boolean expires,
            String retryTarget) {}

    /** A failed attempt, at a place such as {@code Job.php:12}. Null leaves the tries, or the seconds until the next, to the package. */
    record Failure(
            String error,
            int code,
            String place,
            @Nullable Integer tries,
            @Nullable Integer retryAfter) {}

    enum Settled {
        COMPLETED,
        RETRYING,
        FAILED,
        /** Someone deleted or released the job while it ran. */
        TAKEN_AWAY
    }
}
