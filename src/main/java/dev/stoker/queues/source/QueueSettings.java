package dev.stoker.queues.source;

import dev.stoker.core.StokerException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** What the user has added for one project in one environment. It holds no password. */
public record QueueSettings(
        List<AddedRedis> servers, List<AddedQueue> queues, List<Thresholds> alerts, long stuckAfterSeconds) {
    private static final long USUAL_STUCK_AFTER = 600;

    public static final QueueSettings NONE = new QueueSettings(List.of(), List.of(), List.of(), 0);

    /** The package whose keys a Redis holds. */
    public enum Layout {
        STW,
        CODEIGNITER
    }

    /** A Redis added by its address. The prefix is that of the keys of codeigniter4/queue. */
    public record AddedRedis(String name, String address, Layout layout, String prefix) {
        public AddedRedis {
            name = Objects.requireNonNullElse(name, "").strip();
            address = Objects.requireNonNullElse(address, "");
            layout = Objects.requireNonNullElse(layout, Layout.STW);
            prefix = Objects.requireNonNullElse(prefix, "");
        }
    }

    /** A queue that is listed even while storage has no trace of it. */
    public record AddedQueue(String source, String name) {}

    public QueueSettings {
        servers = servers == null ? List.of() : List.copyOf(servers);
        queues = queues == null ? List.of() : List.copyOf(queues);
        alerts = alerts == null ? List.of() : List.copyOf(alerts);
        stuckAfterSeconds = stuckAfterSeconds > 0 ? stuckAfterSeconds : USUAL_STUCK_AFTER;
    }

    public Thresholds thresholds(String queue) {
        return Stream.of(queue, "")
                .flatMap(name -> alerts.stream().filter(alert -> alert.queue().equals(name)))
                .findFirst()
                .orElse(Thresholds.USUAL);
    }

    public QueueSettings with(Thresholds thresholds) {
        return new QueueSettings(
                servers, queues, plus(withoutThresholds(thresholds.queue()).alerts(), thresholds), stuckAfterSeconds);
    }

    public QueueSettings withoutThresholds(String queue) {
        return new QueueSettings(
                servers,
                queues,
                alerts.stream().filter(alert -> !alert.queue().equals(queue)).toList(),
                stuckAfterSeconds);
    }

    public QueueSettings withStuckAfter(long seconds) {
        if (seconds < 1) {
            throw new StokerException(
                    "A job cannot count as stuck the moment it is taken.",
                    "Give a time longer than your slowest job needs.");
        }
        return new QueueSettings(servers, queues, alerts, seconds);
    }

    public QueueSettings with(AddedRedis server) {
        return new QueueSettings(plus(servers, server), queues, alerts, stuckAfterSeconds);
    }

    public QueueSettings withoutServer(String name) {
        return new QueueSettings(
                servers.stream().filter(server -> !server.name().equals(name)).toList(),
                queues.stream().filter(queue -> !name.equals(queue.source())).toList(),
                alerts,
                stuckAfterSeconds);
    }

    public QueueSettings with(AddedQueue queue) {
        return new QueueSettings(servers, plus(without(queue).queues(), queue), alerts, stuckAfterSeconds);
    }

    public QueueSettings without(AddedQueue queue) {
        return new QueueSettings(
                servers, queues.stream().filter(other -> !other.equals(queue)).toList(), alerts, stuckAfterSeconds);
    }

    public List<String> queuesOf(String source) {
        return queues.stream()
                .filter(queue -> source.equals(queue.source()) && queue.name() != null)
                .map(AddedQueue::name)
                .toList();
    }

    private static <T> List<T> plus(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
