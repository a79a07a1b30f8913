package dev.stoker.queues.stw;

import dev.stoker.connect.redis.Redis;
import dev.stoker.connect.redis.RedisCommand;
import dev.stoker.connect.redis.Reply;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Stored;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Holds back jobs that look damaged until they have stayed so for several looks. PHP publishes and takes jobs in
 * separate commands, so a healthy one looks damaged for a moment.
 */
final class Suspects {
    private static final int LOOKS = 12;
    private static final long PAUSE_NANOS = 15_000_000;
    private static final int MOST_JOBS = 5000;
    private static final long MOST_BYTES = 4 << 20;

    private final Redis redis;
    private final StwKeys keys;
    private final Predicate<QueuedJob> visitor;
    private List<QueuedJob> held = new ArrayList<>();
    private long bytes;

    Suspects(Redis redis, StwKeys keys, Predicate<QueuedJob> visitor) {
        this.redis = redis;
        this.keys = keys;
        this.visitor = visitor;
    }

    /** False if the visitor wants no more. */
    boolean hold(QueuedJob job) {
        held.add(job);
        bytes += job.stored().size();
        return (held.size() < MOST_JOBS && bytes < MOST_BYTES) || release();
    }

    boolean release() {
        List<QueuedJob> still = held;
        held = new ArrayList<>();
        bytes = 0;
        // Only a few jobs at a time can be between two commands, so a crowd needs fewer looks.
        int looks = still.size() > 100 ? 2 : LOOKS;
        for (int look = 0; look < looks && !still.isEmpty(); look++) {
            LockSupport.parkNanos(look == 0 ? 0 : PAUSE_NANOS * LOOKS / looks);
            still = unchanged(still);
        }
        return still.stream().allMatch(visitor);
    }

    private List<QueuedJob> unchanged(List<QueuedJob> jobs) {
        List<Reply> replies = redis.read(jobs.stream()
                .map(job -> job.stored().key())
                .flatMap(id -> Stream.of(
                        RedisCommand.of("ZSCORE", keys.queue(), id),
                        RedisCommand.of("ZSCORE", keys.processing(), id),
                        RedisCommand.of("HGET", keys.jobs(), id)))
                .toList());
        List<QueuedJob> same = new ArrayList<>();
        for (int at = 0; at < jobs.size(); at++) {
            Stored stored = jobs.get(at).stored();
            Reply record = replies.get(3 * at + 2);
            String place = replies.get(3 * at).isPresent()
                    ? keys.queue()
                    : replies.get(3 * at + 1).isPresent() ? keys.processing() : record.isPresent() ? keys.jobs() : "";
            if (place.equals(stored.place()) && record.bytes().equals(stored.value())) {
                same.add(jobs.get(at));
            }
        }
        return same;
    }
}
