package dev.stoker.queues;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.core.paging.Page;
import dev.stoker.queues.job.Cause;
import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.NewJob;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Times;
import dev.stoker.queues.job.Totals;
import dev.stoker.queues.plan.Action;
import dev.stoker.queues.plan.Plan;
import dev.stoker.queues.store.QueueStore;
import dev.stoker.queues.store.Scan;
import dev.stoker.queues.store.Tally;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** One queue: what it holds, and the changes that can be made to it. Everything here talks to the server. */
public record JobQueue(QueueSource source, String name) {
    private static final long LONGEST_DELAY = 3650 * Times.DAY;

    public QueueStore store() {
        return source.store();
    }

    /** Quick at any size, but without the finer states. */
    public Totals totals() {
        long now = source.now();
        return store().totals(name, now, now);
    }

    /** Reads every job. */
    public Totals exactTotals(Progress progress) {
        Totals quick = totals();
        return quick.corrected(store().corrections(name, quick.now(), progress));
    }

    /** Shows the jobs to the visitor until it returns false. */
    public void each(JobFilter filter, boolean oldestFirst, Progress progress, Predicate<QueuedJob> visitor) {
        long now = source.now();
        Predicate<QueuedJob> matches = filter.matcher(now);
        store().scan(
                        new Scan(name, filter.states(), now, oldestFirst, progress),
                        job -> !matches.test(job) || visitor.test(job));
    }

    /** Reads no further than the page's end, so the total is known only on the last page. */
    public Page<QueuedJob> page(JobFilter filter, long offset, int limit, Progress progress) {
        List<QueuedJob> rows = new ArrayList<>();
        long[] seen = {0};
        each(filter, false, progress, job -> {
            if (seen[0]++ >= offset) {
                rows.add(job);
            }
            return rows.size() < limit;
        });
        return new Page<>(rows, rows.size() < limit ? seen[0] : Page.UNCOUNTED);
    }

    public long count(JobFilter filter, Progress progress) {
        return page(filter, Long.MAX_VALUE, 1, progress).total();
    }

    /** Marks the failures that there are now, so that a later plan can spare those that the user has not seen. */
    public JobFilter.Horizon horizon() {
        return page(JobFilter.of(JobState.FAILED, JobState.FAILED_STUB), 0, 1, Progress.NONE).rows().stream()
                .map(newest -> new JobFilter.Horizon(
                        newest.stored().order(), newest.time(), newest.stored().fingerprint()))
                .findFirst()
                .orElse(new JobFilter.Horizon(-1, 0, 0));
    }

    /** The largest group first. Beyond {@value FailureGroup#MOST} causes, those with older failures only are left out. */
    public List<FailureGroup> failureGroups(String search, Progress progress) {
        Map<Cause, FailureGroup> groups = new HashMap<>();
        each(JobFilter.of(JobState.FAILED).searching(search), false, progress, job -> {
            Cause cause = Cause.of(job);
            if (groups.size() < FailureGroup.MOST || groups.containsKey(cause)) {
                groups.merge(cause, new FailureGroup(cause, 1, job.time(), job), FailureGroup::plus);
            }
            return true;
        });
        return groups.values().stream()
                .sorted(Comparator.comparingLong((FailureGroup group) -> -group.count())
                        .thenComparing(group -> group.cause().key()))
                .toList();
    }

    /** Notes which jobs there are now. Applying the plan touches no other. */
    public Plan plan(Action action, JobFilter filter, Progress progress) {
        return Plan.of(this, action, filter, progress);
    }

    public Plan plan(Action action, List<QueuedJob> chosen) {
        return Plan.of(this, action, chosen);
    }

    /** Gives a check that refuses what cannot be published here. */
    public Consumer<NewJob> validator() {
        store().checkQueue(name);
        Consumer<NewJob> general = job -> {
            if (job.type().isBlank() || job.type().equals("0")) {
                throw new StokerException("The job has no type.", "Give the name that the workers know it by.");
            }
            if (job.delaySeconds() < 0 || job.delaySeconds() > LONGEST_DELAY) {
                throw new StokerException(
                        "The delay is not between 0 and ten years.", "Give it as seconds from now, not as a date.");
            }
            if (!PhpJson.isEncodable(job.type()) || !PhpJson.isEncodable(job.payload())) {
                throw new StokerException(
                        "The job holds half of a Unicode character, which PHP cannot decode.", "Correct or remove it.");
            }
        };
        return general.andThen(store().validator(name));
    }

    /** Returns the job's id. */
    public String publish(NewJob job) {
        return source.gate().write("Publish a " + job.type() + " job to " + name, () -> {
            validator().accept(job);
            return store().publish(name, List.of(job), source.now()).get(0);
        });
    }

    /** Publishes none unless all are valid. Returns how many, which is fewer only after a cancel. */
    public long publish(List<NewJob> jobs, Progress progress) {
        return source.gate().write("Publish " + Counts.jobs(jobs.size()) + " to " + name, () -> {
            jobs.forEach(validator());
            long now = source.now();
            Tally tally = new Tally("Publishing", jobs.size(), progress);
            try {
                tally.inBatches(jobs, job -> job.payload().length(), batch -> {
                    store().publish(name, batch, now);
                    return batch.size();
                });
            } catch (StokerException failure) {
                throw tally.done() == 0
                        ? failure
                        : new StokerException(
                                failure.getMessage(),
                                "The first " + Counts.jobs(tally.done()) + " were published, and up to "
                                        + Tally.BATCH_JOBS + " more may have been. Look before you publish the rest.",
                                failure);
            }
            return tally.done();
        });
    }

    /** What {@link #clear()} would delete now. */
    public Map<JobState, Long> clearable(Progress progress) {
        store().checkQueue(name);
        Map<JobState, Long> counts = new EnumMap<>(exactTotals(progress).counts());
        if (store().traits().clearKeepsFailures()) {
            counts.remove(JobState.FAILED);
        }
        return counts;
    }

    /** Unlike a plan, this also deletes jobs that arrived a moment ago. */
    public void clear() {
        source.gate().run("Clear the queue " + name, () -> {
            store().checkQueue(name);
            store().clear(name);
        });
    }
}
