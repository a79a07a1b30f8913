package dev.stoker.connect.database;

import dev.stoker.core.StokerException;

/** Another program was using the same rows, so the transaction was rolled back. Running it again may succeed. */
public final class ContendedException extends StokerException {
    public ContendedException(String problem) {
        super(problem + ", so nothing was saved.", "Reload and try again.");
    }
}
