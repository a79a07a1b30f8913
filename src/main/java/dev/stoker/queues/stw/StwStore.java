package dev.stoker.queues.stw;

import static dev.stoker.queues.job.JobState.DAMAGED;
import static dev.stoker.queues.job.JobState.DELAYED;
import static dev.stoker.queues.job.JobState.FAILED;
import static dev.stoker.queues.job.JobState.FAILED_STUB;
import static dev.stoker.queues.job.JobState.MISSING_DATA;
import static dev.stoker.queues.job.JobState.ORPHAN;
import static dev.stoker.queues.job.JobState.PROCESSING;
import static dev.stoker.queues.job.JobState.READY;
import static dev.stoker.queues.job.JobState.RETRYING;
import static dev.stoker.queues.job.JobState.STUCK;

import dev.stoker.connect.redis.Bytes;
import dev.stoker.connect.redis.Redis;
import dev.stoker.connect.redis.RedisCommand;
import dev.stoker.connect.redis.Reply;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.JsonFields;
import dev.stoker.queues.job.NewJob;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.RetryOptions;
import dev.stoker.queues.job.Stored;
import dev.stoker.queues.job.Totals;
import dev.stoker.queues.store.DueSet;
import dev.stoker.queues.store.QueueStore;
import dev.stoker.queues.store.RedisWalks;
import dev.stoker.queues.store.Scan;
import dev.stoker.queues.store.Scripts;
import dev.stoker.queues.store.Tally;
import dev.stoker.queues.stw.StwRecord.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The Redis keys of stietotalwin/stw-sdk-php-redis-queue, in all four of its layouts. */
public final class StwStore implements QueueStore {

    private static final String MOVE = Scripts.load(StwStore.class, "keys.lua", "move.lua");
    private static final String FORGET_LOST = Scripts.load(StwStore.class, "keys.lua", "forget-lost.lua");
    private static final String CLEAR = Scripts.load(StwStore.class, "keys.lua", "clear.lua");
    private static final List<JobState> STATES =
            List.of(READY, DELAYED, RETRYING, PROCESSING, STUCK, FAILED, FAILED_STUB, MISSING_DATA, ORPHAN, DAMAGED);
    private static final int LOST_ENTRIES_SEARCHED = 1000;

    private final Redis redis;
    private final StwVersion version;
    private final long stuckAfter;
    private final StwPublisher publisher;

    public StwStore(Redis redis, StwVersion version, long stuckAfter) {
        this.redis = redis;
        this.version = version;
        this.stuckAfter = stuckAfter;
        this.publisher = new StwPublisher(redis, version);
    }

    @Override
    public Traits traits() {
        return new Traits(STATES, List.of(), false, true, "");
    }

    @Override
    public long now() {
        return redis.time();
    }

    @Override
    public NavigableSet<String> discover(Collection<String> named, Progress progress) {
        return new StwDiscovery(new RedisWalks(redis, progress)).find(named);
    }

    @Override
    public Totals totals(String queue, long now, long arrivalsSince) {
        StwKeys keys = StwKeys.of(queue);
        List<RedisCommand> commands = new ArrayList<>(List.of(
                RedisCommand.of("ZCOUNT", keys.processing(), "-inf", now - stuckAfter),
                RedisCommand.of("ZCOUNT", keys.processing(), "(" + (now - stuckAfter), "+inf"),
                RedisCommand.of("LLEN", keys.failed())));
        commands.addAll(DueSet.commands(queue, now, arrivalsSince));
        List<Reply> replies = redis.read(commands);
        DueSet due = DueSet.sum(replies.subList(3, replies.size()), now);
        Map<JobState, Long> counts = new EnumMap<>(JobState.class);
        STATES.forEach(state -> counts.put(state, 0L));
        counts.putAll(Map.of(
                READY,
                due.ready(),
                DELAYED,
                due.future(),
                STUCK,
                replies.get(0).number(),
                PROCESSING,
                replies.get(1).number(),
                FAILED,
                replies.get(2).number()));
        return new Totals(now, counts, due.oldestWait(), due.arrived());
    }

    @Override
    public Map<JobState, Long> corrections(String queue, long now, Progress progress) {
        StwReader reader = new StwReader(
                redis, new Scan(queue, EnumSet.copyOf(STATES), now, false, progress), stuckAfter, job -> true);
        reader.read();
        return reader.corrections();
    }

    @Override
    public void scan(Scan scan, Predicate<QueuedJob> visitor) {
        new StwReader(redis, scan, stuckAfter, visitor).read();
    }

    @Override
    public List<String> priorities(String queue) {
        return List.of();
    }

    @Override
    public List<String> warnings(QueuedJob job) {
        if (job.stored().values().size() == FailedList.GROUP) {
            return List.of(
                    "An older release stored this failure as ten list elements. PHP cannot list or retry it; Stoker can.");
        }
        boolean outdated = version.needsTextData()
                && StwRecord.parse(job.stored().value())
                        .filter(record -> record.data().isContainer())
                        .isPresent();
        return outdated
                ? List.of(
                        "Its data is an array, which crashes this release's workers. Retry and repair turn it into text.")
                : List.of();
    }

    @Override
    public void checkQueue(String queue) {
        if (queue.isEmpty()) {
            throw new StokerException("The queue has no name.", "Give it one, such as default.");
        }
        if (new StwDiscovery(new RedisWalks(redis, Progress.NONE)).isForeign(queue)) {
            throw new StokerException(
                    "The Redis key " + queue + " is not a job queue, so Stoker leaves it alone.",
                    "Check the queue's name.");
        }
    }

    @Override
    public Consumer<NewJob> validator(String queue) {
        return publisher.validator(queue);
    }

    @Override
    public List<String> publish(String queue, List<NewJob> batch, long now) {
        return publisher.publish(queue, batch, now);
    }

    @Override
    public void retry(String queue, List<QueuedJob> failed, RetryOptions options, long now, Tally tally) {
        StwKeys keys = StwKeys.of(queue);
        Function<QueuedJob, Bytes> retried = job -> {
            StwRecord record = runnable(job);
            return record.with(
                            options.payload() == null
                                    ? record.data()
                                    : Text.data(options.payload(), record.data().isContainer()),
                            options.freshCreation() ? now : record.createdAt(),
                            record.error())
                    .rewritten("pending", now, options.resetAttempts() ? 0 : record.attempts(), now)
                    .encode();
        };
        new FailedRemoval(redis, keys, tally, now, retried).run(inFailedList(keys, failed, true));
        tally.inBatches(
                inFailedList(keys, failed, false),
                batch -> move(keys, batch, job -> List.of(queue, now, retried.apply(job))));
    }

    @Override
    public void requeue(String queue, List<QueuedJob> jobs, long now, Tally tally) {
        tally.inBatches(
                jobs,
                batch -> move(StwKeys.of(queue), batch, job -> {
                    StwRecord record = runnable(job);
                    long due = job.state() == ORPHAN ? record.processAt() : now;
                    String status = job.state() == RETRYING ? record.status() : "pending";
                    return List.of(
                            queue,
                            due,
                            record.rewritten(status, due, record.attempts() + (job.state() == STUCK ? 1 : 0), now)
                                    .encode());
                }));
    }

    @Override
    public void delete(String queue, List<QueuedJob> jobs, Tally tally) {
        StwKeys keys = StwKeys.of(queue);
        new FailedRemoval(redis, keys, tally, 0, null).run(inFailedList(keys, jobs, true));
        tally.inBatches(inFailedList(keys, jobs, false), batch -> move(keys, batch, job -> List.of("", 0, "")));
        List<Bytes> dangling = redis.read("LRANGE", keys.lost(), 0, LOST_ENTRIES_SEARCHED - 1).values().stream()
                .filter(entry -> {
                    String id = JsonFields.of(entry).text("id");
                    return jobs.stream().anyMatch(job -> job.id().equals(id))
                            && redis.read("HEXISTS", keys.jobs(), id).number() == 0;
                })
                .toList();
        if (!dangling.isEmpty()) {
            redis.write(FORGET_LOST, keys.all(), dangling);
        }
    }

    @Override
    public void clear(String queue) {
        redis.write(CLEAR, StwKeys.of(queue).all(), List.of());
    }

    @Override
    public Optional<QueuedJob> take(QueuedJob ready, long now) {
        StwKeys keys = StwKeys.of(ready.queue());
        StwRecord waiting = FailedList.record(ready.stored()).orElseThrow();
        StwRecord taken = waiting.rewritten("processing", waiting.processAt(), waiting.attempts(), now);
        Stored stored = new Stored(keys.processing(), ready.stored().key(), List.of(taken.encode()), 0);
        return move(keys, List.of(ready), job -> List.of(keys.processing(), now, stored.value())) == 0
                ? Optional.empty()
                : Optional.of(taken.toJob(ready.queue(), PROCESSING, now, stored));
    }

    @Override
    public Settled settle(QueuedJob taken, @Nullable Failure failure, long now) {
        StwKeys keys = StwKeys.of(taken.queue());
        if (failure == null) {
            return move(keys, List.of(taken), job -> List.of("", 0, "")) == 0 ? Settled.TAKEN_AWAY : Settled.COMPLETED;
        }
        StwRecord before = FailedList.record(taken.stored()).orElseThrow();
        StwRecord record = before.with(before.data(), before.createdAt(), Text.of(failure.error()));
        long attempts = record.attempts() + 1;
        boolean again = attempts < (failure.tries() == null ? record.maxAttempts() : failure.tries());
        long due = now
                + (failure.retryAfter() == null ? 60L << Math.max(0, Math.min(attempts, 40)) : failure.retryAfter());
        List<Object> target = again
                ? List.of(
                        keys.queue(),
                        due,
                        record.rewritten("retrying", due, attempts, now).encode())
                : List.of(
                        keys.failed(),
                        0,
                        record.rewritten("failed", record.processAt(), attempts, now)
                                .encode());
        return move(keys, List.of(taken), job -> target) == 0
                ? Settled.TAKEN_AWAY
                : again ? Settled.RETRYING : Settled.FAILED;
    }

    /** The target is the key to go to, the score there and the new record. */
    private int move(StwKeys keys, List<QueuedJob> jobs, Function<QueuedJob, List<Object>> target) {
        return (int) redis.write(
                        MOVE,
                        keys.all(),
                        jobs.stream()
                                .map(job -> List.of(
                                        job.stored().key(),
                                        job.stored().place(),
                                        job.stored().value(),
                                        target.apply(job)))
                                .toList())
                .number();
    }

    private static List<QueuedJob> inFailedList(StwKeys keys, List<QueuedJob> jobs, boolean wanted) {
        return jobs.stream()
                .filter(job -> job.stored().place().equals(keys.failed()) == wanted)
                .toList();
    }

    /** The job's record, with data that the installed release's workers accept. */
    private StwRecord runnable(QueuedJob job) {
        StwRecord record = FailedList.record(job.stored()).orElseThrow();
        return version.needsTextData() && record.data().isContainer()
                ? record.with(Text.of(record.data().json()), record.createdAt(), record.error())
                : record;
    }
}
