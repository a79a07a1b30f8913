package dev.stoker.queues.watch;

import dev.stoker.core.Progress;
import dev.stoker.queues.QueueSource;
import dev.stoker.queues.Queues;
import dev.stoker.queues.source.QueueSettings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Watches every queue of one back end. One thread may {@link #look} while another {@link #count}s. */
public final class SourceWatch {
    private static final long DISCOVER_NANOS = 15_000_000_000L;
    private static final long QUICK_DISCOVERY_NANOS = 2_000_000_000L;
    private static final long SAVE_SECONDS = 60;

    private final QueueSource source;
    private final QueueSettings settings;
    private final History history;
    private volatile Map<String, QueueWatch> watches = Map.of();
    private volatile long discoverAt = System.nanoTime();
    private volatile long discoveryNanos;
    private volatile long lookNanos;
    private volatile long lookedAt;
    private long savedAt;

    /** Reads the history from disk. */
    public SourceWatch(Queues queues, QueueSource source) {
        this.source = source;
        this.settings = queues.settings();
        this.history = new History(queues.historyFile(source));
    }

    public QueueSource source() {
        return source;
    }

    /** Throws if the server cannot be read: there is no such thing as a count of an absent server. */
    public synchronized List<QueueStatus> look(Progress progress) {
        long start = System.nanoTime();
        if (start - discoverAt >= 0) {
            // A queue that has emptied leaves no trace, but stays on the list.
            Map<String, QueueWatch> found = new TreeMap<>(watches);
            source.discover(progress)
                    .forEach(queue -> found.computeIfAbsent(
                            queue.name(), name -> new QueueWatch(queue, history, settings.thresholds(name))));
            watches = found;
            discoveryNanos = System.nanoTime() - start;
            discoverAt = System.nanoTime() + Math.max(DISCOVER_NANOS, 50 * discoveryNanos);
        }
        long now = source.now();
        long counting = System.nanoTime();
        List<QueueStatus> statuses = watches.values().stream()
                .map(watch -> watch.look(now, progress))
                .toList();
        lookNanos = System.nanoTime() - counting;
        lookedAt = now;
        if (Math.abs(now - savedAt) >= SAVE_SECONDS) {
            save();
            savedAt = now;
        }
        return statuses;
    }

    /** How long the last look took, apart from connecting and from finding the queues. */
    public long lookNanos() {
        return lookNanos;
    }

    public boolean needsCounting() {
        return watches.values().stream().anyMatch(QueueWatch::needsCounting);
    }

    /** Reads the jobs of the large queues that are due for it, so that the next look has their finer states. */
    public void count(Progress progress) {
        watches.values().stream().filter(QueueWatch::needsCounting).forEach(watch -> watch.count(progress));
    }

    /** Stoker itself has changed this queue, which may be new. */
    public void changed(String queue) {
        Optional.ofNullable(watches.get(queue)).ifPresentOrElse(QueueWatch::changed, this::discoverAgain);
    }

    /** A Redis with millions of keys keeps its own pace. */
    public void discoverAgainIfQuick() {
        if (discoveryNanos < QUICK_DISCOVERY_NANOS) {
            discoverAgain();
        }
    }

    private void discoverAgain() {
        discoverAt = System.nanoTime();
    }

    public void save() {
        if (lookedAt > 0) {
            history.save(lookedAt);
        }
    }
}
