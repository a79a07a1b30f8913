package dev.stoker.queues.watch;

import dev.stoker.core.Progress;
import dev.stoker.queues.JobFilter;
import dev.stoker.queues.JobQueue;
import dev.stoker.queues.job.JobState;
import dev.stoker.queues.job.Totals;
import dev.stoker.queues.source.Thresholds;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Looks at one queue again and again, and infers what happened in between. */
final class QueueWatch {
    private static final long SMALL = 1000;
    private static final long LONGEST_GAP = 120;
    private static final int RESERVED_FOLLOWED = 500;
    /** Counting a large queue may take a twentieth of the time. */
    private static final int REST_FACTOR = 20;

    private static final long LEAST_REST_NANOS = 10_000_000_000L;

    private final JobQueue queue;
    private final History history;
    private final Thresholds limits;
    private volatile @Nullable Map<JobState, Long> corrections;
    private volatile boolean large;
    private volatile long countAgainAt = System.nanoTime();
    private @Nullable Totals before;
    private long countedEarly;
    private Set<Alert.Kind> raised = Set.of();
    private Map<String, Long> reservedSince = Map.of();

    QueueWatch(JobQueue queue, History history, Thresholds limits) {
        this.queue = queue;
        this.history = history;
        this.limits = limits;
    }

    QueueStatus look(long now, Progress progress) {
        Totals last = before != null && now >= before.now() && now - before.now() <= LONGEST_GAP ? before : null;
        Totals quick = queue.store().totals(queue.name(), now, last == null ? now : last.now());
        large = quick.all() > SMALL;
        if (!large) {
            corrections = queue.store().corrections(queue.name(), now, progress);
        }
        Map<JobState, Long> known = corrections;
        Totals totals = known == null ? quick : quick.corrected(known);
        if (last == null || now > last.now()) {
            history.add(
                    queue.name(),
                    last == null ? new Sample(now, 0, totals.count(JobState.READY), 0, 0, 0) : between(last, totals));
            before = totals;
        }
        // Before the count, a failure in the ten-element layout would pass for ten.
        List<Alert> alerts = Alert.of(queue.name(), totals, limits).stream()
                .filter(alert -> known != null || alert.kind() != Alert.Kind.FAILED)
                .toList();
        List<Alert> fresh =
                alerts.stream().filter(alert -> !raised.contains(alert.kind())).toList();
        raised = alerts.stream().map(Alert::kind).collect(Collectors.toSet());
        followReserved(totals, progress);
        return new QueueStatus(
                queue,
                queue.store().traits(),
                queue.store().priorities(queue.name()),
                totals,
                known != null,
                history.of(queue.name()),
                alerts,
                fresh,
                reservedSince);
    }

    /** A job of the current second is in the depth already, but among the arrivals only at the next look. */
    private Sample between(Totals last, Totals now) {
        long growth = now.count(JobState.READY) - last.count(JobState.READY);
        long seen = Math.max(0, now.arrived() - countedEarly);
        long arrived = Math.max(seen, growth);
        countedEarly = arrived - seen;
        return new Sample(
                now.now(),
                now.now() - last.now(),
                now.count(JobState.READY),
                arrived,
                arrived - growth,
                Math.max(0, now.count(JobState.FAILED) - last.count(JobState.FAILED)));
    }

    private void followReserved(Totals totals, Progress progress) {
        Map<String, Long> since = new HashMap<>();
        if (totals.count(JobState.RESERVED) > 0) {
            queue.page(JobFilter.of(JobState.RESERVED), 0, RESERVED_FOLLOWED, progress)
                    .rows()
                    .forEach(job -> since.put(job.id(), reservedSince.getOrDefault(job.id(), totals.now())));
        }
        reservedSince = since;
    }

    boolean needsCounting() {
        return large && System.nanoTime() - countAgainAt >= 0;
    }

    void count(Progress progress) {
        long start = System.nanoTime();
        try {
            corrections = queue.store().corrections(queue.name(), queue.source().now(), progress);
        } finally {
            countAgainAt = System.nanoTime() + Math.max(LEAST_REST_NANOS, REST_FACTOR * (System.nanoTime() - start));
        }
    }

    void changed() {
        corrections = null;
        countAgainAt = System.nanoTime();
    }
}
