package dev.stoker.ui.queues;

import dev.stoker.connect.Session;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerHome;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.Queues;
import dev.stoker.queues.job.Counts;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.Totals;
import dev.stoker.queues.source.QueueSettings;
import dev.stoker.queues.watch.Alert;
import dev.stoker.ui.common.Glance;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.queues.model.QueueRef;
import dev.stoker.ui.queues.model.QueuesModel;
import dev.stoker.ui.queues.model.QueuesModel.Place;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The queues' card on the Overview. */
record QueueGlance(StokerHome home, Consumer<Place> open) implements Glance.Source {
    /** Up to this many jobs are read, for the finer states. */
    private static final long SMALL = 1000;

    private record Seen(QueueRef queue, Totals totals, List<Alert> alerts) {}

    @Override
    public Glance read(Session session, Progress progress) {
        Queues queues = Queues.open(session, home);
        if (queues.sources().isEmpty()) {
            return new Glance("No queue package", "neutral", "The Queues tab says how to add one.", List.of());
        }
        List<Seen> all = queues.sources().stream()
                .flatMap(source -> source.discover(progress).stream())
                .map(queue -> see(queue, queues.settings(), progress))
                .sorted(Comparator.comparing((Seen seen) -> seen.alerts().isEmpty())
                        .thenComparingLong(seen -> -seen.totals().all()))
                .toList();
        long failed = all.stream()
                .mapToLong(seen -> seen.totals().count(JobState.FAILED))
                .sum();
        long ready = all.stream()
                .mapToLong(seen -> seen.totals().count(JobState.READY))
                .sum();
        Optional<Alert> alert =
                all.stream().flatMap(seen -> seen.alerts().stream()).findFirst();
        return new Glance(
                failed > 0
                        ? Words.count(failed, "failed job")
                        : ready > 0 ? Counts.jobs(ready) + " waiting" : "No job is waiting",
                failed > 0 ? "danger" : alert.isPresent() ? "warning" : "success",
                alert.map(Alert::message)
                        .orElse(Counts.jobs(ready) + " ready in " + Words.count(all.size(), "queue") + "."),
                all.stream().map(this::line).toList());
    }

    private static Seen see(JobQueue queue, QueueSettings settings, Progress progress) {
        Totals quick = queue.totals();
        Totals totals = quick.all() > SMALL ? quick : queue.exactTotals(progress);
        return new Seen(QueueRef.of(queue), totals, Alert.of(queue.name(), totals, settings.thresholds(queue.name())));
    }

    private Glance.Line line(Seen seen) {
        long failed = seen.totals().count(JobState.FAILED);
        return new Glance.Line(
                seen.queue().name(),
                Counts.number(seen.totals().count(JobState.READY)) + " ready"
                        + (failed == 0 ? "" : ", " + Counts.number(failed) + " failed"),
                failed > 0 ? "danger" : seen.alerts().isEmpty() ? "neutral" : "warning",
                () -> open.accept(Place.jobs(seen.queue(), null)
                        .in(failed > 0 ? QueuesModel.Section.FAILURES : QueuesModel.Section.JOBS)));
    }
}
