package dev.stoker.queues.work;

import dev.stoker.connect.database.ContendedException;
import dev.stoker.connect.link.UnreachableException;
import dev.stoker.core.Progress;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.store.QueueStore.Failure;
import dev.stoker.queues.store.QueueStore.Settled;
import dev.stoker.queues.store.Scan;
import dev.stoker.queues.store.Tally;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Takes a queue's jobs one by one, as the package's own worker does. Taking is atomic, so any number of these, and of
 * PHP's, can share a queue. A lost connection is waited out, also with a finished job in hand.
 */
public final class Worker {
    private static final int CANDIDATES = 16;
    private static final int TRIES_WHILE_STOPPING = 5;

    private final JobQueue queue;
    private final Options options;
    private final Consumer<String> log;
    private final CountDownLatch stop = new CountDownLatch(1);

    /** Runs a job, and says why it failed if it did. If it throws, the job goes back untried and the worker ends. */
    public interface Handler {
        Optional<Failure> handle(QueuedJob job);
    }

    /**
     * When a worker rests and ends.
     *
     * @param priorities first to last; empty for the configured ones
     * @param maxJobs 0 for no limit
     */
    public record Options(List<String> priorities, long sleepMillis, long maxJobs, boolean stopWhenEmpty) {}

    public Worker(JobQueue queue, Options options, Consumer<String> log) {
        this.queue = queue;
        this.options = options;
        this.log = log;
    }

    /** From any thread. The job in hand is finished first. */
    public void stop() {
        stop.countDown();
    }

    /** Returns how the jobs ended. */
    public Map<Settled, Long> run(Handler handler) {
        return queue.source().gate().write("Work on the queue " + queue.name(), () -> {
            queue.store().checkQueue(queue.name());
            Map<Settled, Long> ends = new EnumMap<>(Settled.class);
            for (long jobs = 0; stop.getCount() > 0 && (options.maxJobs() == 0 || jobs < options.maxJobs()); ) {
                Optional<QueuedJob> taken = patiently(this::take);
                if (taken.isPresent()) {
                    jobs++;
                    ends.merge(work(taken.get(), handler), 1L, Long::sum);
                } else if (options.stopWhenEmpty()) {
                    break;
                } else {
                    rest();
                }
            }
            return ends;
        });
    }

    private Optional<QueuedJob> take() {
        while (stop.getCount() > 0) {
            long now = queue.source().now();
            List<QueuedJob> ready = ready(now);
            if (ready.isEmpty()) {
                break;
            }
            for (QueuedJob candidate : ready) {
                Optional<QueuedJob> taken = queue.store().take(candidate, now);
                if (taken.isPresent()) {
                    return taken;
                }
            }
        }
        return Optional.empty();
    }

    private List<QueuedJob> ready(long now) {
        List<String> priorities =
                options.priorities().isEmpty() ? queue.store().priorities(queue.name()) : options.priorities();
        List<QueuedJob> ready = new ArrayList<>();
        queue.store()
                .scan(
                        new Scan(queue.name(), Set.of(JobState.READY), now, true, priorities, Progress.NONE),
                        job -> ready.add(job) && ready.size() < CANDIDATES);
        return ready;
    }

    private Settled work(QueuedJob job, Handler handler) {
        Optional<Failure> failure;
        try {
            failure = job.readable()
                    ? handler.handle(job)
                    : Optional.of(
                            new Failure("The payload is not JSON with a job and its data", 0, "stoker:0", null, null));
        } catch (RuntimeException unableToRun) {
            queue.store().requeue(queue.name(), List.of(job), queue.source().now(), new Tally("", 1, Progress.NONE));
            throw unableToRun;
        }
        Settled end = patiently(() ->
                queue.store().settle(job, failure.orElse(null), queue.source().now()));
        log.accept(job.type() + " " + job.id() + ": "
                + switch (end) {
                    case COMPLETED -> "completed";
                    case RETRYING -> "will be retried";
                    case FAILED -> "failed";
                    case TAKEN_AWAY -> "was deleted or released while it ran";
                }
                + failure.map(why -> " (" + why.error().lines().findFirst().orElse("") + ")")
                        .orElse(""));
        return end;
    }

    private <T> T patiently(Supplier<T> step) {
        int triesLeft = TRIES_WHILE_STOPPING;
        for (boolean told = false; ; told = true) {
            try {
                return step.get();
            } catch (UnreachableException | ContendedException passing) {
                if (stop.getCount() == 0 && triesLeft-- == 0) {
                    throw passing;
                }
                if (!told) {
                    log.accept(passing.getMessage() + " Trying again.");
                }
                LockSupport.parkNanos(
                        TimeUnit.MILLISECONDS.toNanos(Math.max(100, Math.min(1000, options.sleepMillis()))));
            }
        }
    }

    private void rest() {
        try {
            boolean unused = stop.await(options.sleepMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            stop();
        }
    }
}
