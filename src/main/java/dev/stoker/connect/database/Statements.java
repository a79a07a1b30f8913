package dev.stoker.connect.database;

import dev.stoker.core.Progress;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.jooq.ExecuteContext;
import org.jooq.ExecuteListener;
import org.jspecify.annotations.Nullable;

/** Counts one transaction's statements, and stops the one that is running when its work is cancelled. */
final class Statements implements ExecuteListener, AutoCloseable {
    private static final long POLL_MILLIS = 100;

    private final LongAdder count;
    private final Progress progress;
    private @Nullable Statement running;
    private boolean closed;

    Statements(LongAdder count, Progress progress) {
        this.count = count;
        this.progress = progress;
        if (!progress.equals(Progress.NONE)) {
            pollLater();
        }
    }

    @Override
    public synchronized void executeStart(ExecuteContext context) {
        count.increment();
        running = context.statement();
    }

    @Override
    public synchronized void end(ExecuteContext context) {
        running = null;
    }

    /** Waits for a cancellation under way, which must not hit the connection's next user. */
    @Override
    public synchronized void close() {
        closed = true;
    }

    private void pollLater() {
        CompletableFuture.delayedExecutor(POLL_MILLIS, TimeUnit.MILLISECONDS).execute(this::poll);
    }

    private synchronized void poll() {
        if (closed) {
            return;
        }
        try {
            if (running != null && progress.isCancelled()) {
                running.cancel();
            }
        } catch (SQLException finished) {
            // There is nothing left to stop.
        }
        pollLater();
    }
}
