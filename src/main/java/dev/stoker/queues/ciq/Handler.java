package dev.stoker.queues.ciq;

import dev.stoker.connect.database.Database;
import dev.stoker.core.Progress;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Totals;
import dev.stoker.queues.store.Scan;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Where one of the package's handlers keeps the jobs that have not failed. Writes return how many jobs they changed. */
interface Handler {
    long now();

    PhpJson.Style style();

    Set<String> names(Progress progress);

    Totals totals(String queue, long now, long arrivalsSince);

    Map<JobState, Long> corrections(String queue, long now, Progress progress);

    /** False if the visitor stopped it. */
    boolean scan(Scan scan, Predicate<QueuedJob> visitor);

    CiqPayload payload(QueuedJob job);

    void checkSize(String payload);

    List<String> push(List<Push> jobs, long now);

    /** Makes jobs pending from this time on. */
    int release(List<QueuedJob> jobs, long due, int addedAttempts);

    int delete(List<QueuedJob> jobs);

    void clear(String queue);

    Optional<QueuedJob> take(QueuedJob ready);

    /** Removes a reserved job, or keeps it as done, and pushes its successor in the same step. */
    boolean finish(QueuedJob taken, boolean keep, Optional<Push> next, long now);

    /** Whether its writes join a transaction of this database. */
    boolean isIn(Database database);
}
