package dev.stoker.queues.watch;

import dev.stoker.core.StokerException;
import dev.stoker.core.StoredFile;
import dev.stoker.queues.job.Times;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The samples of one back end's queues, for a week. The older they are, the coarser. */
public final class History {
    private static final Logger LOG = LoggerFactory.getLogger(History.class);
    private static final long KEPT = 7 * Times.DAY;
    private static final long FINE = 900;

    private final StoredFile<Saved> file;
    private final Map<String, List<Sample>> samples = new TreeMap<>();
    private boolean mayWrite = true;

    record Saved(List<SavedQueue> queues) {}

    record SavedQueue(String name, List<String> samples) {}

    /** A file that cannot be read costs the charts their past, and is left as it is. */
    public History(Path path) {
        file = new StoredFile<>(path, Saved.class, 1);
        try {
            file.read().map(Saved::queues).orElse(List.of()).stream()
                    .filter(queue -> queue != null && queue.name() != null && queue.samples() != null)
                    .forEach(queue -> queue.samples().stream()
                            .flatMap(line -> Sample.decode(line).stream())
                            .forEach(sample -> add(queue.name(), sample)));
        } catch (StokerException unreadable) {
            LOG.warn("{} The queues' history is not kept.", unreadable.getMessage());
            mayWrite = false;
        }
    }

    public synchronized void add(String queue, Sample sample) {
        List<Sample> known = samples.computeIfAbsent(queue, name -> new ArrayList<>());
        // The server's clock may have been set back.
        while (!known.isEmpty() && known.get(known.size() - 1).time() > sample.time()) {
            known.remove(known.size() - 1);
        }
        known.add(sample);
    }

    /** Oldest first. */
    public synchronized List<Sample> of(String queue) {
        return List.copyOf(samples.getOrDefault(queue, List.of()));
    }

    public synchronized void save(long now) {
        samples.replaceAll((queue, all) -> Sample.coarsen(
                all.stream().filter(sample -> sample.time() > now - KEPT).toList(),
                time -> now - time < FINE ? 1 : now - time < Times.DAY ? 60 : 600));
        samples.values().removeIf(List::isEmpty);
        try {
            if (mayWrite) {
                file.write(new Saved(samples.entrySet().stream()
                        .map(queue -> new SavedQueue(
                                queue.getKey(),
                                queue.getValue().stream().map(Sample::encode).toList()))
                        .toList()));
            }
        } catch (StokerException unwritable) {
            LOG.warn("{} The queues' history is not kept.", unwritable.getMessage());
            mayWrite = false;
        }
    }
}
