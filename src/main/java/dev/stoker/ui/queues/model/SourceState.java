package dev.stoker.ui.queues.model;

import dev.stoker.connect.database.ContendedException;
import dev.stoker.connect.link.UnreachableException;
import dev.stoker.queues.QueueSource;
import dev.stoker.queues.watch.QueueStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One back end at the latest look.
 *
 * @param queues those of the last look that succeeded: while there is a failure, only their names are still true
 * @param looked false until the first look has ended
 */
public record SourceState(
        QueueSource source,
        List<QueueStatus> queues,
        @Nullable Throwable failure,
        boolean looked) {
    public List<QueueStatus> live() {
        return failure == null ? queues : List.of();
    }

    /** Whether to go on looking unasked. Repeating a refused password could get the account blocked. */
    public boolean mayRecover() {
        return failure == null || failure instanceof UnreachableException || failure instanceof ContendedException;
    }
}
