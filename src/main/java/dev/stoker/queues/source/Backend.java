package dev.stoker.queues.source;

import dev.stoker.queues.store.QueueStore;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A place where the project keeps queues.
 *
 * @param id its name on the command line
 * @param open reads the rest of its settings, and so may refuse; it does not connect
 * @param defect of the installed release, in a sentence or two
 */
public record Backend(String id, String title, Supplier<Opened> open, Optional<String> defect) {
    /** The storage, and the queues that its settings name. */
    public record Opened(QueueStore store, List<String> queues) {}
}
