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
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Stored;
import dev.stoker.queues.store.ChunkSize;
import dev.stoker.queues.store.Corrections;
import dev.stoker.queues.store.RedisWalks;
import dev.stoker.queues.store.RedisWalks.Field;
import dev.stoker.queues.store.RedisWalks.Scored;
import dev.stoker.queues.store.Scan;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One pass over a queue's keys, which gives each job its state. */
final class StwReader {
    private static final double NEVER = Double.POSITIVE_INFINITY;
    private static final int SMALL_HASH = 2000;

    private final Redis redis;
    private final RedisWalks walks;
    private final StwKeys keys;
    private final Scan scan;
    private final long stuckBefore;
    private final Predicate<QueuedJob> visitor;
    private final Suspects suspects;
    private final Corrections corrections = new Corrections();
    private long queuedRecords;
    private long @Nullable [] failedIds;

    StwReader(Redis redis, Scan scan, long stuckAfter, Predicate<QueuedJob> visitor) {
        this.redis = redis;
        this.walks = new RedisWalks(redis, scan.progress());
        this.keys = StwKeys.of(scan.queue());
        this.scan = scan;
        this.stuckBefore = scan.now() - stuckAfter;
        this.visitor = scan.wanted(job -> note(job) && visitor.test(job));
        this.suspects = new Suspects(redis, keys, this.visitor);
    }

    /** False if the visitor stopped it. */
    boolean read() {
        FailedList failed = new FailedList(walks, keys);
        return (!scan.wants(READY, MISSING_DATA) || taken(keys.queue(), -NEVER, (double) scan.now()))
                && (!scan.wants(DELAYED, RETRYING, MISSING_DATA) || taken(keys.queue(), (double) scan.now(), NEVER))
                && (!scan.wants(PROCESSING, STUCK, MISSING_DATA) || taken(keys.processing(), -NEVER, NEVER))
                && suspects.release()
                && (!scan.wants(FAILED, FAILED_STUB, DAMAGED)
                        || failed.walk(failed.length(), scan.oldestFirst(), visitor))
                && (!mayHoldStrays() || walks.hash(keys.jobs(), this::strays))
                && suspects.release();
    }

    /** For what {@link #read} has passed. */
    Map<JobState, Long> corrections() {
        return corrections.asMap();
    }

    private boolean note(QueuedJob job) {
        String place = job.stored().place();
        if (place.equals(keys.jobs())) {
            corrections.add(job.state(), 1);
            return true;
        }
        return corrections.move(
                place.equals(keys.failed()) ? FAILED : byScore(place, job.time()),
                job.stored().values().size(),
                job.state());
    }

    private JobState byScore(String key, long score) {
        if (key.equals(keys.queue())) {
            return score <= scan.now() ? READY : DELAYED;
        }
        return score <= stuckBefore ? STUCK : PROCESSING;
    }

    private boolean taken(String key, double above, double upTo) {
        ChunkSize size = new ChunkSize();
        return walks.sortedSet(key, above, upTo, size, entries -> {
            List<Bytes> ids = entries.stream().map(Scored::member).toList();
            List<Reply> records = redis.read("HMGET", keys.jobs(), ids).list();
            List<Boolean> elsewhere =
                    key.equals(keys.queue()) ? Collections.nCopies(ids.size(), false) : holds(keys.queue(), ids);
            size.saw(records.stream().map(Reply::bytes).toList());
            for (int at = 0; at < ids.size(); at++) {
                if (elsewhere.get(at)) {
                    // Before 0.1.17 a retrying id also stays in processing.
                    corrections.add(byScore(key, entries.get(at).seconds()), -1);
                } else if (!visit(
                        key,
                        entries.get(at),
                        records.isEmpty() ? Bytes.EMPTY : records.get(at).bytes())) {
                    return false;
                }
            }
            return true;
        });
    }

    private boolean visit(String key, Scored entry, Bytes value) {
        Stored stored = new Stored(key, entry.member(), List.of(value), 0);
        Optional<StwRecord> record = StwRecord.parse(value);
        if (record.isEmpty()) {
            return !scan.wants(MISSING_DATA)
                    || suspects.hold(QueuedJob.unreadable(
                            keys.queue(), entry.member().toString(), MISSING_DATA, entry.seconds(), stored));
        }
        queuedRecords++;
        JobState state = byScore(key, entry.seconds());
        boolean retrying = state == DELAYED && record.get().status().equals("retrying");
        return visitor.test(record.get().toJob(keys.queue(), retrying ? RETRYING : state, entry.seconds(), stored));
    }

    /** Spares a walk through a large hash whose size shows that every record belongs to a queued id. */
    private boolean mayHoldStrays() {
        if (!scan.wants(FAILED, ORPHAN)) {
            return false;
        }
        List<Reply> sizes = redis.read(List.of(
                RedisCommand.of("HLEN", keys.jobs()),
                RedisCommand.of("ZCARD", keys.queue()),
                RedisCommand.of("ZCARD", keys.processing())));
        long records = sizes.get(0).number();
        if (scan.wants(MISSING_DATA)) {
            return records <= SMALL_HASH || records != queuedRecords;
        }
        return records <= SMALL_HASH
                || scan.wants(ORPHAN)
                || records > sizes.get(1).number() + sizes.get(2).number();
    }

    private boolean strays(List<Field> fields) {
        List<Bytes> ids = fields.stream().map(Field::name).toList();
        List<Boolean> waiting = holds(keys.queue(), ids);
        List<Boolean> running = holds(keys.processing(), ids);
        for (int at = 0; at < ids.size(); at++) {
            if (waiting.get(at) || running.get(at) || isInFailedList(ids.get(at))) {
                continue;
            }
            Stored stored =
                    new Stored(keys.jobs(), ids.get(at), List.of(fields.get(at).value()), -1);
            QueuedJob job = StwRecord.parse(stored.value())
                    .map(record -> record.status().equals("failed")
                            ? record.toJob(keys.queue(), FAILED, record.updatedAt(), stored)
                            : record.toJob(keys.queue(), ORPHAN, record.processAt(), stored))
                    .orElseGet(() ->
                            QueuedJob.unreadable(keys.queue(), stored.key().toString(), ORPHAN, 0, stored));
            if (scan.wants(job.state()) && !suspects.hold(job)) {
                return false;
            }
        }
        return true;
    }

    private List<Boolean> holds(String key, List<Bytes> ids) {
        return redis
                .read(ids.stream().map(id -> RedisCommand.of("ZSCORE", key, id)).toList())
                .stream()
                .map(Reply::isPresent)
                .toList();
    }

    private boolean isInFailedList(Bytes id) {
        if (failedIds == null) {
            LongStream.Builder ids = LongStream.builder();
            FailedList failed = new FailedList(walks, keys);
            failed.walk(failed.length(), false, job -> {
                ids.add(Bytes.of(job.id()).fingerprint(1));
                return true;
            });
            failedIds = ids.build().sorted().toArray();
        }
        return Arrays.binarySearch(failedIds, id.fingerprint(1)) >= 0;
    }
}
