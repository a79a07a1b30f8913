package dev.stoker.cli.queues;

import dev.stoker.cli.ExitStatus;
import dev.stoker.core.Progress;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.QueueSource;
import dev.stoker.queues.Queues;
import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.Times;
import dev.stoker.queues.job.Totals;
import dev.stoker.queues.source.Thresholds;
import dev.stoker.queues.watch.Alert;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The verbs that count the jobs of all queues. */
abstract class Overview extends Verb {
    @Parameters(paramLabel = "QUEUE", description = "Only these queues.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--at",
            paramLabel = "EPOCH_SECONDS",
            description = "Count as at this time instead of the server's.")
    private @Nullable Long at;

    @Option(names = "--quick", description = "Read no job: quick at any size, but finer states count as coarser ones.")
    private boolean quick;

    /** By name. A name that an earlier back end also has is prefixed with its own back end's id. */
    Map<String, JobQueue> chosen(Queues queues) {
        Map<String, JobQueue> all = new LinkedHashMap<>();
        for (QueueSource source : sources(at == null ? queues : queues.at(at))) {
            source.discover(Progress.NONE).stream()
                    .filter(queue -> names.isEmpty() || names.contains(queue.name()))
                    .forEach(queue -> all.put(
                            all.containsKey(queue.name()) ? source.id() + "/" + queue.name() : queue.name(), queue));
            source.defect().ifPresent(defect -> terminal().err().println("Note: " + defect));
        }
        // A queue that has emptied leaves no trace, and a script that names it should not fail for that.
        for (String name : names) {
            all.computeIfAbsent(name, absent -> {
                QueueSource source = sources(queues).get(0);
                source.store().checkQueue(name);
                terminal().err().println("Note: storage has no trace of the queue " + name + ".");
                return source.queue(name);
            });
        }
        return all;
    }

    Totals totals(JobQueue queue) {
        return quick ? queue.totals() : queue.exactTotals(Progress.NONE);
    }

    @Command(name = "stats", description = "Count each queue's jobs by state.")
    static final class Stats extends Overview {
        @Override
        int run(Queues queues) {
            Map<String, Object> described = new LinkedHashMap<>();
            List<List<String>> rows = new ArrayList<>(List.of(List.of("QUEUE", "OLDEST", "JOBS")));
            chosen(queues).forEach((name, queue) -> {
                Totals totals = totals(queue);
                Map<String, Long> counts = new LinkedHashMap<>();
                queue.store().traits().states().stream()
                        .filter(state -> state != JobState.DAMAGED)
                        .forEach(state -> counts.put(state.key(), totals.count(state)));
                Map<String, Object> entry = new LinkedHashMap<>();
                entry.put("source", queue.source().id());
                entry.put("counts", counts);
                entry.put("damaged_entries", totals.count(JobState.DAMAGED));
                entry.put("oldest_wait_seconds", totals.oldestWait());
                described.put(name, entry);
                rows.add(List.of(
                        name,
                        totals.count(JobState.READY) == 0 ? "-" : Times.rough(totals.oldestWait()),
                        totals.all() == 0 ? "none" : Counts.byState(totals.counts())));
            });
            return print(Map.of("queues", described), described.isEmpty() ? "No queue holds a job." : table(rows));
        }
    }

    @Command(
            name = "check",
            description = "Exit with 1 if a queue has passed a threshold. Without options, the saved ones apply.")
    static final class Check extends Overview {
        @Mixin
        private Limits limits = new Limits();

        record Passed(String queue, String kind, long value, long limit) {}

        @Override
        int run(Queues queues) {
            List<Alert> alerts = new ArrayList<>();
            chosen(queues)
                    .forEach((name, queue) -> alerts.addAll(Alert.of(
                            name,
                            totals(queue),
                            limits.areGiven()
                                    ? limits.over(name, new Thresholds(name, null, null, null))
                                    : queues.settings().thresholds(queue.name()))));
            // Silent when all is well, because cron mails whatever is printed.
            if (json || !alerts.isEmpty() || terminal().interactive()) {
                print(
                        Map.of(
                                "alerts",
                                alerts.stream()
                                        .map(alert -> new Passed(
                                                alert.queue(),
                                                alert.kind().name().toLowerCase(Locale.ROOT),
                                                alert.value(),
                                                alert.limit()))
                                        .toList()),
                        alerts.isEmpty()
                                ? "All queues are within their thresholds."
                                : alerts.stream().map(Alert::message).collect(Collectors.joining("\n")));
            }
            return alerts.isEmpty() ? ExitStatus.DONE : ExitStatus.NEEDS_ATTENTION;
        }
    }
}
