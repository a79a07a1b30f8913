package dev.stoker.queues.ciq;

import dev.stoker.connect.redis.Redis;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.store.Scripts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Gathers moves of whole records between the handler's keys, and makes them in one script. */
final class RedisMoves {
    private static final String SCRIPT = Scripts.load(RedisMoves.class, "move.lua");

    private final List<String> keys = new ArrayList<>();
    private final List<Object> values = new ArrayList<>();

    /** Where in the key is a score for a sorted set, and a field for a hash. */
    record Target(String key, Object where, String record) {}

    /** With no target the job is deleted; it can have two. */
    RedisMoves add(QueuedJob job, List<Target> targets) {
        values.add(List.of(
                number(job.stored().place()), job.stored().key(), job.stored().value()));
        targets.forEach(target -> values.add(List.of(number(target.key()), target.where(), target.record())));
        values.add(Collections.nCopies(3 * (2 - targets.size()), 0));
        return this;
    }

    int run(Redis redis) {
        return (int) redis.write(
                        SCRIPT, keys, List.of(keys.stream().map(RedisKeys::type).toList(), values))
                .number();
    }

    private int number(String key) {
        if (!keys.contains(key)) {
            keys.add(key);
        }
        return keys.indexOf(key) + 1;
    }
}
