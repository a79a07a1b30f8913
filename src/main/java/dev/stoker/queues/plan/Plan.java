package dev.stoker.queues.plan;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.queues.JobFilter;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.RetryOptions;
import dev.stoker.queues.job.Times;
import dev.stoker.queues.store.QueueStore;
import dev.stoker.queues.store.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A change to exactly the jobs that were there when it was made, each at most once. A plan too large to hold its jobs
 * keeps their fingerprints, and finds them again a share at a time.
 */
public final class Plan {
    private static final long HELD_BYTES = 48 << 20;
    private static final int BYTES_PER_JOB = 400;

    private final JobQueue queue;
    private final Action action;
    private final JobFilter filter;
    private final long now;
    private final long heldLimit;
    private final Map<JobState, Long> counts = new EnumMap<>(JobState.class);
    private final LongStream.Builder fingerprints = LongStream.builder();
    private final List<QueuedJob> held = new ArrayList<>();
    private long weight;
    private long size;
    private long deleted;
    private long unfit;
    private long expiring;

    private Plan(JobQueue queue, Action action, JobFilter filter, long heldLimit) {
        queue.store().checkQueue(queue.name());
        this.queue = queue;
        this.action = action;
        this.filter = filter;
        this.now = queue.source().now();
        this.heldLimit = heldLimit;
    }

    public static Plan of(JobQueue queue, Action action, JobFilter filter, Progress progress) {
        return of(queue, action, filter, progress, HELD_BYTES);
    }

    static Plan of(JobQueue queue, Action action, JobFilter filter, Progress progress, long heldLimit) {
        Plan plan = new Plan(queue, action, filter, heldLimit);
        long unseenFrom = filter.horizon() == null ? Long.MAX_VALUE : plan.firstUnseen(filter.horizon(), progress);
        queue.each(filter, true, progress, job -> {
            if (!job.state().isFailure() || job.stored().order() < unseenFrom) {
                plan.add(job);
                progress.update("Finding the jobs", plan.size, 0);
            }
            return true;
        });
        return plan;
    }

    public static Plan of(JobQueue queue, Action action, List<QueuedJob> chosen) {
        Plan plan = new Plan(queue, action, JobFilter.of(), Long.MAX_VALUE);
        chosen.forEach(plan::add);
        return plan;
    }

    /** The newest failure that was seen has moved down its list if older ones were taken since. */
    private long firstUnseen(JobFilter.Horizon horizon, Progress progress) {
        long[] newestSeen = {horizon.order()};
        queue.each(JobFilter.of(JobState.FAILED, JobState.FAILED_STUB), false, progress, job -> {
            if (job.stored().order() <= horizon.order()
                    && (job.stored().fingerprint() == horizon.fingerprint() || job.time() < horizon.time())) {
                newestSeen[0] = job.stored().order();
                return false;
            }
            newestSeen[0] = -1;
            return true;
        });
        return newestSeen[0] + 1;
    }

    private void add(QueuedJob job) {
        if (!action.appliesTo(job)) {
            unfit++;
            return;
        }
        size++;
        counts.merge(job.state(), 1L, Long::sum);
        deleted += action.deletes(job) ? 1 : 0;
        expiring += action == Action.RETRY && now - job.createdAt() > Times.DAY && job.createdAt() > 0 ? 1 : 0;
        weight += weight(job);
        if (weight <= heldLimit) {
            held.add(job);
        } else {
            held.forEach(earlier -> fingerprints.add(fingerprint(earlier)));
            held.clear();
            fingerprints.add(fingerprint(job));
        }
    }

    public Action action() {
        return action;
    }

    public long size() {
        return size;
    }

    public Map<JobState, Long> counts() {
        return Collections.unmodifiableMap(counts);
    }

    public boolean destroys() {
        return deleted > 0;
    }

    /** Jobs that the application's expiry may delete once they are retried, unless they get a fresh creation time. */
    public long expiring() {
        return queue.store().traits().expires() ? expiring : 0;
    }

    public String title() {
        return action.verb() + " " + Counts.jobs(size) + " in " + queue.name()
                + (action == Action.RUN_NOW ? " now" : "");
    }

    /** What the user should know before agreeing, a sentence or two each. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (action == Action.DELETE) {
            notes.add("This deletes " + Counts.byState(counts) + ". It cannot be undone.");
        } else if (action == Action.RETRY
                && !queue.store().traits().retryTarget().isEmpty()) {
            notes.add("Each starts as a new job of the "
                    + queue.store().traits().retryTarget() + " handler, with all its attempts.");
        } else if (action == Action.REPAIR) {
            notes.add("Found " + Counts.byState(counts) + "."
                    + (size == deleted ? "" : " Back into the queue: " + Counts.number(size - deleted) + ".")
                    + (deleted == 0
                            ? ""
                            : " Deleted for good, because no worker could run them: " + Counts.number(deleted) + "."));
        }
        if (Stream.of(JobState.STUCK, JobState.RESERVED, JobState.PROCESSING).anyMatch(counts::containsKey)) {
            notes.add(
                    action == Action.DELETE
                            ? "A worker that has taken a job goes on with it."
                            : "If a worker is only slow, its job will run twice.");
        }
        if (unfit > 0) {
            notes.add("Left out, because this cannot be done to them: " + Counts.number(unfit) + ".");
        }
        return notes;
    }

    public String expiryWarning() {
        return Counts.jobs(expiring) + (expiring == 1 ? " was" : " were")
                + " created more than a day ago. If the application expires old jobs, it may delete "
                + (expiring == 1 ? "it before it runs." : "them before they run.");
    }

    public Outcome apply(Progress progress) {
        return apply(RetryOptions.AS_PHP, progress);
    }

    public Outcome apply(RetryOptions options, Progress progress) {
        if (options.payload() != null && !PhpJson.isEncodable(options.payload())) {
            throw new StokerException(
                    "The payload holds half of a Unicode character, which PHP cannot decode.", "Correct or remove it.");
        }
        Tally tally = new Tally(title(), size, progress);
        queue.source().gate().run(title(), () -> {
            if (weight <= heldLimit) {
                change(held, options, tally);
            } else {
                changeInShares(options, tally);
            }
        });
        long rest = size - tally.done() - tally.skipped() - tally.gone();
        return tally.isCancelled()
                ? new Outcome(action, tally.done(), tally.gone(), tally.skipped(), rest)
                : new Outcome(action, tally.done(), tally.gone() + rest, tally.skipped(), 0);
    }

    private void changeInShares(RetryOptions options, Tally tally) {
        long[] planned = fingerprints.build().toArray();
        Arrays.sort(planned);
        BitSet used = new BitSet();
        while (!tally.isCancelled() && used.cardinality() < planned.length) {
            List<QueuedJob> share = new ArrayList<>();
            long[] shareWeight = {0};
            queue.each(filter, true, Progress.NONE, job -> {
                if (claim(planned, used, fingerprint(job))) {
                    share.add(job);
                    shareWeight[0] += weight(job);
                }
                return shareWeight[0] < heldLimit && !tally.isCancelled();
            });
            if (share.isEmpty()) {
                return;
            }
            change(share, options, tally);
        }
    }

    private static boolean claim(long[] planned, BitSet used, long fingerprint) {
        int at = Arrays.binarySearch(planned, fingerprint);
        if (at < 0) {
            return false;
        }
        while (at > 0 && planned[at - 1] == fingerprint && !used.get(at - 1)) {
            at--;
        }
        at = used.nextClearBit(at);
        if (at == planned.length || planned[at] != fingerprint) {
            return false;
        }
        used.set(at);
        return true;
    }

    private void change(List<QueuedJob> jobs, RetryOptions options, Tally tally) {
        QueueStore store = queue.store();
        long time = queue.source().now();
        if (action == Action.RETRY) {
            store.retry(queue.name(), jobs, options, time, tally);
        } else {
            store.requeue(
                    queue.name(),
                    jobs.stream().filter(job -> !action.deletes(job)).toList(),
                    time,
                    tally);
            store.delete(queue.name(), jobs.stream().filter(action::deletes).toList(), tally);
        }
    }

    private static long weight(QueuedJob job) {
        return BYTES_PER_JOB + 2 * job.stored().size();
    }

    private static long fingerprint(QueuedJob job) {
        return (job.stored().fingerprint() * 31 + job.attempts()) * 31 + job.time();
    }
}
