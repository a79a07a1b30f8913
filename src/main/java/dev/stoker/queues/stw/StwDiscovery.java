package dev.stoker.queues.stw;

import dev.stoker.connect.redis.Bytes;
import dev.stoker.connect.redis.RedisCommand;
import dev.stoker.connect.redis.Reply;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.store.RedisWalks;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the package's keys from other programs' by what they hold, since the package keeps no list of its queues. */
record StwDiscovery(RedisWalks walks) {
    private static final int SAMPLE = 1000;
    private static final Pattern UUID = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

    NavigableSet<String> find(Collection<String> named) {
        NavigableSet<String> candidates = new TreeSet<>();
        // One pattern for both endings, so that the keys are passed over once.
        for (String key : walks.redis().scan("*:[jf][oa][bi][sl]*", walks.progress())) {
            Stream.of(StwKeys.JOBS, StwKeys.FAILED)
                    .filter(key::endsWith)
                    .forEach(ending -> candidates.add(key.substring(0, key.length() - ending.length())));
        }
        candidates.removeIf(queue -> !holdsJobs(StwKeys.of(queue)));
        named.stream().filter(queue -> !isForeign(queue)).forEach(candidates::add);
        return candidates;
    }

    /** Whether some key of this name exists and shows no sign of the package. */
    boolean isForeign(String queue) {
        StwKeys keys = StwKeys.of(queue);
        if (holdsJobs(keys)) {
            return false;
        }
        // Ids without a record are all that is left of some queues.
        List<Reply> found = walks.redis()
                .read(List.of(
                        RedisCommand.of("TYPE", queue),
                        RedisCommand.of("ZRANGE", queue, 0, 9),
                        RedisCommand.of("TYPE", keys.jobs()),
                        RedisCommand.of("ZRANGE", keys.processing(), 0, 9)));
        boolean onlyIds =
                Stream.of(1, 3).flatMap(at -> found.get(at).values().stream()).allMatch(StwDiscovery::isId)
                        && walks.hash(keys.jobs(), fields -> fields.stream().allMatch(field -> isId(field.name())))
                        && isEmptyOrRemnant(keys);
        boolean plain = onlyIds
                && Set.of("none", "zset").contains(found.get(0).text())
                && Set.of("none", "hash").contains(found.get(2).text());
        return !plain && !holdsJobs(keys);
    }

    /** What PHP's retry leaves of a ten-element failure begins with its time. */
    private boolean isEmptyOrRemnant(StwKeys keys) {
        List<Bytes> head = walks.redis()
                .read("LRANGE", keys.failed(), 0, FailedList.GROUP - 1)
                .values();
        return head.isEmpty()
                || (head.size() < FailedList.GROUP && head.get(0).toString().matches("\\d{10}"));
    }

    private static boolean isId(Bytes text) {
        return UUID.matcher(text.toString()).matches();
    }

    private boolean holdsJobs(StwKeys keys) {
        int[] seen = {0};
        boolean[] found = {false};
        walks.hash(keys.jobs(), fields -> {
            found[0] = fields.stream()
                    .anyMatch(field -> StwRecord.parse(field.value()).isPresent());
            seen[0] += fields.size();
            return !found[0] && seen[0] < SAMPLE;
        });
        FailedList failed = new FailedList(walks, keys);
        return found[0]
                || !failed.walk(Math.min(SAMPLE, failed.length()), false, entry -> entry.state() == JobState.DAMAGED);
    }
}
