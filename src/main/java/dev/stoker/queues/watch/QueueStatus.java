package dev.stoker.queues.watch;

import dev.stoker.queues.JobQueue;
import dev.stoker.queues.job.Totals;
import dev.stoker.queues.store.QueueStore;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One queue at the latest look.
 *
 * @param counted false while the finer states of a large queue are still being counted
 * @param newAlerts those of the alerts that the look before did not have
 * @param reservedSince when Stoker first saw each reserved job so, by id
 */
public record QueueStatus(
        JobQueue queue,
        QueueStore.Traits traits,
        List<String> priorities,
        Totals totals,
        boolean counted,
        List<Sample> samples,
        List<Alert> alerts,
        List<Alert> newAlerts,
        Map<String, Long> reservedSince) {
    public Optional<Trend> trend() {
        return Trend.of(samples, totals.now());
    }
}
