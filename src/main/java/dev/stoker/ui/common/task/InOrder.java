package dev.stoker.ui.common.task;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Runs its work on another executor, one piece at a time and first come, first served. */
final class InOrder implements Executor {
    private final Executor threads;
    private final Queue<Runnable> waiting = new ArrayDeque<>();
    private boolean draining;

    InOrder(Executor threads) {
        this.threads = threads;
    }

    @Override
    public void execute(Runnable work) {
        synchronized (this) {
            waiting.add(work);
            if (draining) {
                return;
            }
            draining = true;
        }
        threads.execute(() -> {
            for (Runnable next = next(); next != null; next = next()) {
                next.run();
            }
        });
    }

    private synchronized @Nullable Runnable next() {
        Runnable next = waiting.poll();
        draining = next != null;
        return next;
    }
}
