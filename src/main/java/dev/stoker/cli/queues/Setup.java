package dev.stoker.cli.queues;

import dev.stoker.connect.redis.RedisAddress;
import dev.stoker.core.Progress;
import dev.stoker.queues.QueueSource;
import dev.stoker.queues.Queues;
import dev.stoker.queues.job.Times;
import dev.stoker.queues.source.QueueSettings;
import dev.stoker.queues.source.Thresholds;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The verbs that change Stoker's own settings, and nothing in the queues. */
final class Setup {
    private Setup() {}

    @Command(name = "alerts", description = "Show or save the thresholds that the window and queues check apply.")
    static final class Alerts extends Verb {
        @Parameters(
                arity = "0..1",
                paramLabel = "QUEUE",
                description = "Default: every queue that has none of its own.")
        private String name = "";

        @Mixin
        private Limits limits = new Limits();

        @Option(names = "--reset", description = "Forget the saved thresholds.")
        private boolean reset;

        @Option(
                names = "--stuck-after",
                paramLabel = "TIME",
                description = "When a job in processing counts as stuck, in every queue.")
        private @Nullable String stuckAfter;

        @Override
        int run(Queues queues) {
            QueueSettings settings = reset || limits.areGiven() || stuckAfter != null
                    ? queues.change(this::changed).settings()
                    : queues.settings();
            List<Thresholds> all = Stream.concat(Stream.of(settings.thresholds("")), settings.alerts().stream())
                    .distinct()
                    .toList();
            List<List<String>> rows = new ArrayList<>(List.of(List.of("QUEUE", "DEPTH", "WAIT", "FAILED")));
            all.forEach(each -> rows.add(List.of(
                    each.queue().isEmpty() ? "(any other)" : each.queue(),
                    Objects.toString(each.depth(), "off"),
                    each.waitSeconds() == null ? "off" : Times.exact(each.waitSeconds()),
                    Objects.toString(each.failed(), "off"))));
            return print(
                    Map.of("alerts", all, "stuckAfterSeconds", settings.stuckAfterSeconds()),
                    table(rows) + "\nStuck after " + Times.exact(settings.stuckAfterSeconds()) + ".");
        }

        private QueueSettings changed(QueueSettings before) {
            QueueSettings after = reset ? before.withoutThresholds(name) : before;
            after = limits.areGiven() ? after.with(limits.over(name, after.thresholds(name))) : after;
            return stuckAfter == null ? after : after.withStuckAfter(Times.parse(stuckAfter));
        }
    }

    @Command(name = "sources", description = "List the back ends.")
    static final class Sources extends Verb {
        record Row(String id, String title) {}

        @Override
        int run(Queues queues) {
            List<Row> rows = sources(queues).stream()
                    .map(source -> new Row(
                            source.id(),
                            queues.settings().servers().stream()
                                    .filter(server -> server.name().equals(source.id()))
                                    .map(QueueSettings.AddedRedis::address)
                                    .findFirst()
                                    .orElse(source.title())))
                    .toList();
            return print(
                    Map.of("sources", rows),
                    table(rows.stream()
                            .map(row -> List.of(row.id(), row.title()))
                            .toList()));
        }
    }

    @Command(
            name = "add-redis",
            description = "Add a Redis by its address. Its password is asked for, or taken from STOKER_REDIS_PASSWORD.")
    static final class AddRedis extends Verb {
        @Parameters(index = "0", paramLabel = "NAME")
        private String name = "";

        @Parameters(
                index = "1",
                paramLabel = "ADDRESS",
                description = "Such as rediss://user@host:6379/2 or redis+sentinel://a:26379,b:26379/master.")
        private String address = "";

        @Option(names = "--layout", paramLabel = "PACKAGE", description = "stw (the default) or codeigniter.")
        private QueueSettings.Layout layout = QueueSettings.Layout.STW;

        @Option(names = "--prefix", paramLabel = "TEXT", description = "The key prefix of codeigniter4/queue.")
        private String prefix = "";

        @Override
        int run(Queues queues) {
            int found = queues.addRedis(name, RedisAddress.parse(address), layout, prefix)
                    .source(name)
                    .discover(Progress.NONE)
                    .size();
            return print(
                    Map.of("source", name, "queues", found), "Added " + name + ". Queues found in it: " + found + ".");
        }
    }

    @Command(name = "remove-redis", description = "Forget a Redis that was added by its address.")
    static final class RemoveRedis extends Verb {
        @Parameters(paramLabel = "NAME")
        private String name = "";

        @Override
        int run(Queues queues) {
            queues.removeRedis(name);
            return print(Map.of("removed", name), "Removed " + name + ".");
        }
    }

    @Command(name = "add-queue", description = "List a queue even while storage has no trace of it.")
    static final class AddQueue extends Verb {
        @Parameters(paramLabel = "QUEUE")
        private String name = "";

        @Option(names = "--undo", description = "Stop doing so.")
        private boolean undo;

        @Override
        int run(Queues queues) {
            QueueSource source = onlySource(queues);
            if (!undo) {
                source.store().checkQueue(name);
            }
            QueueSettings.AddedQueue queue = new QueueSettings.AddedQueue(source.id(), name);
            List<String> added = queues.change(before -> undo ? before.without(queue) : before.with(queue))
                    .settings()
                    .queuesOf(source.id());
            return print(
                    Map.of("added", added),
                    "Always listed: " + (added.isEmpty() ? "none" : String.join(", ", added)) + ".");
        }
    }
}
