package dev.stoker.queues;

import dev.stoker.connect.gate.WriteGate;
import dev.stoker.core.Progress;
import dev.stoker.queues.source.Backend;
import dev.stoker.queues.store.QueueStore;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One back end and its queues. */
public final class QueueSource {
    private final Backend backend;
    private final List<String> added;
    private final WriteGate gate;
    private final OptionalLong clock;
    private Backend.@Nullable Opened opened;

    QueueSource(Backend backend, List<String> added, WriteGate gate, OptionalLong clock) {
        this.backend = backend;
        this.added = added;
        this.gate = gate;
        this.clock = clock;
    }

    public String id() {
        return backend.id();
    }

    public String title() {
        return backend.title();
    }

    public Optional<String> defect() {
        return backend.defect();
    }

    /** Searches the storage, which takes as long as Redis has keys. */
    public List<JobQueue> discover(Progress progress) {
        List<String> named =
                Stream.concat(opened().queues().stream(), added.stream()).toList();
        return store().discover(named, progress).stream().map(this::queue).toList();
    }

    /** It need not exist yet. */
    public JobQueue queue(String name) {
        return new JobQueue(this, name);
    }

    public long now() {
        return clock.orElseGet(() -> store().now());
    }

    public QueueStore store() {
        return opened().store();
    }

    public WriteGate gate() {
        return gate;
    }

    private synchronized Backend.Opened opened() {
        if (opened == null) {
            opened = backend.open().get();
        }
        return opened;
    }
}
