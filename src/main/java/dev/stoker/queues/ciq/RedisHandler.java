package dev.stoker.queues.ciq;

import static dev.stoker.queues.job.JobState.DAMAGED;
import static dev.stoker.queues.job.JobState.DELAYED;
import static dev.stoker.queues.job.JobState.DONE;
import static dev.stoker.queues.job.JobState.READY;
import static dev.stoker.queues.job.JobState.RESERVED;
import static dev.stoker.queues.job.JobState.RETRYING;

import dev.stoker.connect.database.Database;
import dev.stoker.connect.redis.Bytes;
import dev.stoker.connect.redis.Redis;
import dev.stoker.connect.redis.RedisCommand;
import dev.stoker.connect.redis.Reply;
import dev.stoker.core.Progress;
import dev.stoker.queues.ciq.RedisMoves.Target;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.JsonFields;
import dev.stoker.queues.job.PhpJson;
import dev.stoker.queues.job.PhpJson.Style;
import dev.stoker.queues.job.QueuedJob;
import dev.stoker.queues.job.Stored;
import dev.stoker.queues.job.Totals;
import dev.stoker.queues.store.ChunkSize;
import dev.stoker.queues.store.Corrections;
import dev.stoker.queues.store.DueSet;
import dev.stoker.queues.store.RedisWalks;
import dev.stoker.queues.store.Scan;
import dev.stoker.queues.store.Scripts;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Jobs as the package's {@code redis} and {@code predis} handlers keep them: whole records in sorted sets. */
final class RedisHandler implements Handler {
    private static final String PUSH = Scripts.load(RedisHandler.class, "push.lua");
    private static final String CLEAR = Scripts.load(RedisHandler.class, "clear.lua");
    private static final DateTimeFormatter PHP_DATE =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss'.000000'", Locale.ROOT);
    private static final long ID_LIMIT = 10_000_000_000_000_000L;
    private static final double NEVER = Double.POSITIVE_INFINITY;
    /** Elements of the done list that one script may pass over in its searches. */
    private static final long LIST_STEPS = 300_000;

    private final Redis redis;
    private final RedisKeys keys;
    private final CiqSettings settings;

    RedisHandler(Redis redis, String prefix, CiqSettings settings) {
        this.redis = redis;
        this.keys = new RedisKeys(redis, prefix, settings);
        this.settings = settings;
    }

    @Override
    public long now() {
        return redis.time();
    }

    @Override
    public Style style() {
        return Style.ESCAPED;
    }

    @Override
    public Set<String> names(Progress progress) {
        return keys.discover(progress);
    }

    @Override
    public Totals totals(String queue, long now, long arrivalsSince) {
        List<RedisCommand> commands = new ArrayList<>(
                List.of(RedisCommand.of("HLEN", keys.reserved(queue)), RedisCommand.of("LLEN", keys.done(queue))));
        keys.priorities(queue)
                .forEach(priority ->
                        commands.addAll(DueSet.commands(keys.pending(queue, priority), now, arrivalsSince)));
        List<Reply> replies = redis.read(commands);
        DueSet due = DueSet.sum(replies.subList(2, replies.size()), now);
        return new Totals(
                now,
                Map.of(
                        READY,
                        due.ready(),
                        DELAYED,
                        due.future(),
                        RESERVED,
                        replies.get(0).number(),
                        DONE,
                        replies.get(1).number()),
                due.oldestWait(),
                due.arrived());
    }

    @Override
    public Map<JobState, Long> corrections(String queue, long now, Progress progress) {
        Corrections corrections = new Corrections();
        scan(
                new Scan(queue, EnumSet.of(RETRYING, DAMAGED), now, false, progress),
                job -> corrections.move(
                        job.stored().place().equals(keys.reserved(queue))
                                ? RESERVED
                                : job.time() <= now ? READY : DELAYED,
                        1,
                        job.state()));
        return corrections.asMap();
    }

    @Override
    public boolean scan(Scan scan, Predicate<QueuedJob> anyState) {
        Predicate<QueuedJob> visitor = scan.wanted(anyState);
        RedisWalks walks = new RedisWalks(redis, scan.progress());
        String reserved = keys.reserved(scan.queue());
        return (!scan.wants(READY, DAMAGED) || pending(scan, walks, -NEVER, (double) scan.now(), visitor))
                && (!scan.wants(DELAYED, RETRYING, DAMAGED)
                        || pending(scan, walks, (double) scan.now(), NEVER, visitor))
                && (!scan.wants(RESERVED, DAMAGED)
                        || walks.hash(
                                reserved,
                                fields -> fields.stream()
                                        .allMatch(field -> visitor.test(job(
                                                scan.queue(),
                                                RESERVED,
                                                0,
                                                new Stored(reserved, field.name(), List.of(field.value()), 0))))))
                && (!scan.wants(DONE) || done(scan, walks, visitor));
    }

    private boolean pending(Scan scan, RedisWalks walks, double above, double upTo, Predicate<QueuedJob> visitor) {
        ChunkSize size = new ChunkSize();
        return (scan.priorities().isEmpty() ? keys.priorities(scan.queue()) : scan.priorities())
                .stream()
                        .map(priority -> keys.pending(scan.queue(), priority))
                        .allMatch(key -> walks.sortedSet(key, above, upTo, size, entries -> {
                            size.saw(entries.stream()
                                    .map(RedisWalks.Scored::member)
                                    .toList());
                            return entries.stream()
                                    .allMatch(entry -> visitor.test(job(
                                            scan.queue(),
                                            entry.score() <= (double) scan.now() ? READY : DELAYED,
                                            entry.seconds(),
                                            new Stored(key, Bytes.EMPTY, List.of(entry.member()), 0))));
                        }));
    }

    private boolean done(Scan scan, RedisWalks walks, Predicate<QueuedJob> visitor) {
        String key = keys.done(scan.queue());
        ChunkSize size = new ChunkSize();
        long length = redis.read("LLEN", key).number();
        for (long seen = 0; seen < length; ) {
            long step = Math.min(size.get(), length - seen);
            long from = scan.oldestFirst() ? seen : length - seen - step;
            List<Bytes> records = walks.list(key, from, from + step);
            size.saw(records);
            for (int at = 0; at < records.size(); at++) {
                int above = scan.oldestFirst() ? at : records.size() - 1 - at;
                if (!visitor.test(job(
                        scan.queue(),
                        DONE,
                        0,
                        new Stored(
                                key, Bytes.EMPTY, List.of(records.get(records.size() - 1 - above)), from + above)))) {
                    return false;
                }
            }
            seen += step;
        }
        return true;
    }

    private QueuedJob job(String queue, JobState byPlace, long score, Stored stored) {
        JsonFields fields = JsonFields.of(stored.value());
        if (!RedisKeys.isRecord(fields)) {
            return QueuedJob.unreadable(
                    queue, stored.key().toString(), byPlace == DONE ? DONE : DAMAGED, score, stored);
        }
        long attempts = fields.number("attempts").orElse(0);
        return CiqPayload.of(fields.text("payload"))
                .toJob(
                        queue,
                        fields.text("id"),
                        byPlace == DELAYED && attempts > 0 ? RETRYING : byPlace,
                        fields.has("priority") ? fields.text("priority") : CiqSettings.DEFAULT,
                        attempts,
                        0,
                        byPlace == RESERVED || byPlace == DONE ? availableAt(fields) : score,
                        "",
                        stored);
    }

    private static long availableAt(JsonFields record) {
        JsonFields date = JsonFields.of(record.text("available_at"));
        try {
            return record.number("available_at")
                    .orElseGet(() -> LocalDateTime.parse(date.text("date").replace(' ', 'T'))
                            .atZone(ZoneId.of(date.text("timezone")))
                            .toEpochSecond());
        } catch (DateTimeException unreadable) {
            return 0;
        }
    }

    @Override
    public CiqPayload payload(QueuedJob job) {
        return CiqPayload.of(JsonFields.of(job.stored().value()).text("payload"));
    }

    @Override
    public void checkSize(String payload) {}

    @Override
    public List<String> push(List<Push> jobs, long now) {
        Map<String, List<Object>> byKey = new LinkedHashMap<>();
        Map<Long, String> dates = new HashMap<>();
        List<String> ids = new ArrayList<>();
        for (Push job : jobs) {
            String id = newId();
            List<Object> values =
                    byKey.computeIfAbsent(keys.pending(job.queue(), job.priority()), key -> new ArrayList<>());
            values.add(now + job.delay());
            values.add(record(job, id, dates.computeIfAbsent(now + job.delay(), this::date)));
            ids.add(id);
        }
        redis.write(
                PUSH,
                List.copyOf(byKey.keySet()),
                byKey.values().stream()
                        .map(values -> List.of(values.size(), values))
                        .toList());
        return ids;
    }

    @Override
    public int release(List<QueuedJob> jobs, long due, int addedAttempts) {
        RedisMoves moves = new RedisMoves();
        for (QueuedJob job : jobs) {
            String record = changed(
                    job,
                    Map.of(
                            "status",
                            "0",
                            "attempts",
                            Long.toString(job.attempts() + addedAttempts),
                            "available_at",
                            date(due)));
            moves.add(job, List.of(new Target(keys.pending(job.queue(), job.priority()), due, record)));
        }
        return moves.run(redis);
    }

    @Override
    public int delete(List<QueuedJob> jobs) {
        int deleted = 0;
        long steps = 0;
        RedisMoves moves = new RedisMoves();
        for (int at = 0; at < jobs.size(); at++) {
            moves.add(jobs.get(at), List.of());
            steps += jobs.get(at).stored().order();
            if (steps > LIST_STEPS || at == jobs.size() - 1) {
                deleted += moves.run(redis);
                moves = new RedisMoves();
                steps = 0;
            }
        }
        return deleted;
    }

    @Override
    public void clear(String queue) {
        keys.discover(Progress.NONE);
        List<String> all = Stream.concat(
                        keys.priorities(queue).stream().map(priority -> keys.pending(queue, priority)),
                        Stream.of(keys.reserved(queue), keys.done(queue)))
                .toList();
        redis.write(CLEAR, all, all.stream().map(RedisKeys::type).toList());
    }

    @Override
    public Optional<QueuedJob> take(QueuedJob ready) {
        Target reserved = new Target(keys.reserved(ready.queue()), ready.id(), changed(ready, Map.of("status", "1")));
        return new RedisMoves().add(ready, List.of(reserved)).run(redis) == 0
                ? Optional.empty()
                : Optional.of(job(
                        ready.queue(),
                        RESERVED,
                        0,
                        new Stored(reserved.key(), Bytes.of(ready.id()), List.of(Bytes.of(reserved.record())), 0)));
    }

    @Override
    public boolean finish(QueuedJob taken, boolean keep, Optional<Push> next, long now) {
        List<Target> targets = new ArrayList<>();
        if (keep) {
            targets.add(new Target(keys.done(taken.queue()), "", changed(taken, Map.of("status", "2"))));
        }
        next.ifPresent(job -> targets.add(new Target(
                keys.pending(job.queue(), job.priority()),
                now + job.delay(),
                record(job, newId(), date(now + job.delay())))));
        return new RedisMoves().add(taken, targets).run(redis) > 0;
    }

    @Override
    public boolean isIn(Database database) {
        return false;
    }

    private static String newId() {
        return Long.toString(ThreadLocalRandom.current().nextLong(1, ID_LIMIT));
    }

    private static String changed(QueuedJob job, Map<String, String> members) {
        return JsonFields.of(job.stored().value()).with(members);
    }

    private static String record(Push job, String id, String date) {
        return "{\"id\":" + id + ",\"queue\":" + PhpJson.quote(job.queue(), Style.ESCAPED) + ",\"payload\":"
                + job.payload() + ",\"priority\":" + PhpJson.quote(job.priority(), Style.ESCAPED)
                + ",\"status\":0,\"attempts\":0,\"available_at\":" + date + "}";
    }

    /** As PHP encodes a {@code DateTime}. */
    private String date(long seconds) {
        ZoneId zone = settings.zone().equals(ZoneOffset.UTC) ? ZoneId.of("UTC") : settings.zone();
        return "{\"date\":\"" + PHP_DATE.format(Instant.ofEpochSecond(seconds).atZone(zone)) + "\",\"timezone_type\":"
                + (zone instanceof ZoneOffset ? 1 : 3) + ",\"timezone\":" + PhpJson.quote(zone.getId(), Style.ESCAPED)
                + "}";
    }
}
