package dev.stoker.core;

import java.util.concurrent.CancellationException;

/** How long work reports where it is and learns that it should stop. */
public interface Progress {
    Progress NONE = (step, done, total) -> {};

    /** The total is 0 when the amount of work is unknown. */
    void update(String step, long done, long total);

    default void step(String step) {
        update(step, 0, 0);
    }

    default boolean isCancelled() {
        return false;
    }

    /** Call only where stopping leaves nothing half done. */
    default void stopIfCancelled() {
        if (isCancelled()) {
            throw new CancellationException();
        }
    }
}
