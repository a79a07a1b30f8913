package dev.stoker.queues.ciq;

import dev.stoker.connect.redis.Redis;
import dev.stoker.core.Progress;
import dev.stoker.queues.job.JsonFields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The keys of the package's Redis handlers. Other programs, Laravel among them, also name keys {@code queues:…}, so content decides. */
final class RedisKeys {
    private static final Pattern NAME = Pattern.compile("([a-z0-9_-]{1,64}):(?:([a-z_-]{1,64})|:reserved|:done)");
    private static final int SAMPLE = 20;

    private final Redis redis;
    private final String start;
    private final CiqSettings settings;
    private volatile Map<String, List<String>> found = Map.of();

    RedisKeys(Redis redis, String prefix, CiqSettings settings) {
        this.redis = redis;
        this.start = prefix + "queues:";
        this.settings = settings;
    }

    String pending(String queue, String priority) {
        return start + queue + ":" + priority;
    }

    String reserved(String queue) {
        return start + queue + "::reserved";
    }

    String done(String queue) {
        return start + queue + "::done";
    }

    static String type(String key) {
        return key.endsWith("::reserved") ? "hash" : key.endsWith("::done") ? "list" : "zset";
    }

    /** The configured priorities, and those that the last discovery met. */
    List<String> priorities(String queue) {
        return settings.ordered(queue, found.getOrDefault(queue, List.of()));
    }

    Set<String> discover(Progress progress) {
        Map<String, List<String>> queues = new HashMap<>();
        for (String key : redis.scan(Redis.literal(start) + "*", progress)) {
            Matcher name = NAME.matcher(key.substring(start.length()));
            if (name.matches()
                    && (name.group(2) == null ? redis.read("TYPE", key).text().equals(type(key)) : holdsJobs(key))) {
                queues.computeIfAbsent(name.group(1), queue -> new ArrayList<>())
                        .addAll(Stream.ofNullable(name.group(2)).toList());
            }
        }
        found = queues;
        return queues.keySet();
    }

    private boolean holdsJobs(String key) {
        return redis.read("ZRANGE", key, 0, SAMPLE - 1).values().stream()
                .map(JsonFields::of)
                .anyMatch(RedisKeys::isRecord);
    }

    static boolean isRecord(JsonFields fields) {
        return fields.has("id") && fields.has("queue") && fields.has("payload");
    }
}
